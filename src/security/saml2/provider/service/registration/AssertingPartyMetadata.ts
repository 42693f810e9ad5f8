import { Assert } from '../../../../../lang/Assert.js';
import type { Consumer } from '../../../../../lang/Functions.js';
import { requireSync } from '../../../../../lang/internal/awaitables.js';
import type { Saml2X509Credential } from '../../../core/Saml2X509Credential.js';
import { SIGNING_ALGORITHMS } from '../../../internal/nodeSaml.js';
import { Saml2MessageBinding } from './Saml2MessageBinding.js';

interface State {
  entityId: string;
  wantAuthnRequestsSigned: boolean;
  signingAlgorithms: string[];
  verification: Saml2X509Credential[];
  encryption: Saml2X509Credential[];
  location: string;
  binding: Saml2MessageBinding;
}

const copyOf = (state: State): State => ({
  ...state,
  signingAlgorithms: [...state.signingAlgorithms],
  verification: [...state.verification],
  encryption: [...state.encryption],
});

/** What we know of an identity provider. */
export class AssertingPartyMetadata {
  readonly #state: State;

  /** @internal */
  constructor(state: State) {
    this.#state = copyOf(state);
  }

  getEntityId(): string {
    return this.#state.entityId;
  }

  getWantAuthnRequestsSigned(): boolean {
    return this.#state.wantAuthnRequestsSigned;
  }

  /** The preferred one comes first. RSA with SHA-256 by default. */
  getSigningAlgorithms(): readonly string[] {
    return this.#state.signingAlgorithms.length > 0 ? this.#state.signingAlgorithms : [...SIGNING_ALGORITHMS.keys()].slice(0, 1);
  }

  getVerificationX509Credentials(): readonly Saml2X509Credential[] {
    return this.#state.verification;
  }

  getEncryptionX509Credentials(): readonly Saml2X509Credential[] {
    return this.#state.encryption;
  }

  getSingleSignOnServiceLocation(): string {
    return this.#state.location;
  }

  getSingleSignOnServiceBinding(): Saml2MessageBinding {
    return this.#state.binding;
  }

  mutate(): AssertingPartyMetadata.Builder {
    return new AssertingPartyMetadata.Builder(this.#state);
  }
}

export namespace AssertingPartyMetadata {
  /** Describes an identity provider. It needs an entity id, a sign-on location and a verification credential. */
  export class Builder {
    readonly #state: State;

    /** @internal */
    constructor(state?: State) {
      const none = { entityId: '', location: '', signingAlgorithms: [], verification: [], encryption: [] };
      this.#state = copyOf(state ?? { ...none, wantAuthnRequestsSigned: true, binding: Saml2MessageBinding.REDIRECT });
    }

    entityId(entityId: string): this {
      this.#state.entityId = entityId;
      return this;
    }

    /** True by default. */
    wantAuthnRequestsSigned(wantAuthnRequestsSigned: boolean): this {
      this.#state.wantAuthnRequestsSigned = wantAuthnRequestsSigned;
      return this;
    }

    signingAlgorithms(consumer: Consumer<string[]>): this {
      requireSync(consumer(this.#state.signingAlgorithms), this, 'signingAlgorithms');
      return this;
    }

    verificationX509Credentials(consumer: Consumer<Saml2X509Credential[]>): this {
      requireSync(consumer(this.#state.verification), this, 'verificationX509Credentials');
      return this;
    }

    encryptionX509Credentials(consumer: Consumer<Saml2X509Credential[]>): this {
      requireSync(consumer(this.#state.encryption), this, 'encryptionX509Credentials');
      return this;
    }

    singleSignOnServiceLocation(location: string): this {
      this.#state.location = location;
      return this;
    }

    /** REDIRECT by default. */
    singleSignOnServiceBinding(binding: Saml2MessageBinding): this {
      Assert.isInstanceOf(Saml2MessageBinding, binding);
      this.#state.binding = binding;
      return this;
    }

    build(): AssertingPartyMetadata {
      const { entityId, location, verification, encryption } = this.#state;
      Assert.hasText(entityId, 'The asserting party needs an entity id');
      Assert.isTrue(
        /^(https?:\/\/|\{base)/i.test(location),
        `The asserting party ${entityId} needs a single sign-on location: an http or https URL`,
      );
      Assert.isTrue(
        verification.length > 0 && verification.every((each) => each.isVerificationCredential()),
        `The asserting party ${entityId} needs verification credentials, each of type VERIFICATION`,
      );
      Assert.isTrue(
        encryption.every((each) => each.isEncryptionCredential()),
        'Each encryption credential must be of type ENCRYPTION',
      );
      return new AssertingPartyMetadata(this.#state);
    }
  }
}
