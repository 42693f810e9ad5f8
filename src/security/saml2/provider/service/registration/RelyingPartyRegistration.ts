import { Assert } from '../../../../../lang/Assert.js';
import type { Consumer } from '../../../../../lang/Functions.js';
import { requireSync } from '../../../../../lang/internal/awaitables.js';
import type { Saml2X509Credential } from '../../../core/Saml2X509Credential.js';
import { AssertingPartyMetadata } from './AssertingPartyMetadata.js';
import { Saml2MessageBinding } from './Saml2MessageBinding.js';

interface State {
  registrationId: string;
  entityId: string;
  location: string;
  binding: Saml2MessageBinding;
  nameIdFormat: string | null;
  authnRequestsSigned: boolean;
  signing: Saml2X509Credential[];
  decryption: Saml2X509Credential[];
}

const copyOf = (state: State): State => ({ ...state, signing: [...state.signing], decryption: [...state.decryption] });

function defaults(registrationId: string): State {
  return {
    registrationId,
    entityId: '{baseUrl}/saml2/service-provider-metadata/{registrationId}',
    location: '{baseUrl}/login/saml2/sso/{registrationId}',
    binding: Saml2MessageBinding.POST,
    nameIdFormat: null,
    authnRequestsSigned: false,
    signing: [],
    decryption: [],
  };
}

/**
 * This application as one identity provider knows it, and that provider. Entity ids and locations may hold `{baseUrl}`,
 * `{baseScheme}`, `{baseHost}`, `{basePort}`, `{basePath}` and `{registrationId}`, which are filled in from each request.
 */
export class RelyingPartyRegistration {
  readonly #state: State;
  readonly #party: AssertingPartyMetadata;

  /** @internal */
  constructor(state: State, party: AssertingPartyMetadata) {
    this.#state = copyOf(state);
    this.#party = party;
  }

  static withRegistrationId(registrationId: string): RelyingPartyRegistration.Builder {
    Assert.hasText(registrationId, 'A registration needs an id');
    return new RelyingPartyRegistration.Builder(defaults(registrationId), new AssertingPartyMetadata.Builder());
  }

  /** The registration id starts as the provider's entity id. */
  static withAssertingPartyMetadata(metadata: AssertingPartyMetadata): RelyingPartyRegistration.Builder {
    return new RelyingPartyRegistration.Builder(defaults(metadata.getEntityId()), metadata.mutate());
  }

  getRegistrationId(): string {
    return this.#state.registrationId;
  }

  getEntityId(): string {
    return this.#state.entityId;
  }

  getAssertionConsumerServiceLocation(): string {
    return this.#state.location;
  }

  getAssertionConsumerServiceBinding(): Saml2MessageBinding {
    return this.#state.binding;
  }

  getNameIdFormat(): string | null {
    return this.#state.nameIdFormat;
  }

  isAuthnRequestsSigned(): boolean {
    return this.#state.authnRequestsSigned;
  }

  getSigningX509Credentials(): readonly Saml2X509Credential[] {
    return this.#state.signing;
  }

  getDecryptionX509Credentials(): readonly Saml2X509Credential[] {
    return this.#state.decryption;
  }

  getAssertingPartyMetadata(): AssertingPartyMetadata {
    return this.#party;
  }

  mutate(): RelyingPartyRegistration.Builder {
    return new RelyingPartyRegistration.Builder(this.#state, this.#party.mutate());
  }
}

export namespace RelyingPartyRegistration {
  /** Makes a registration. */
  export class Builder {
    readonly #state: State;
    readonly #party: AssertingPartyMetadata.Builder;

    /** @internal */
    constructor(state: State, party: AssertingPartyMetadata.Builder) {
      this.#state = copyOf(state);
      this.#party = party;
    }

    registrationId(id: string): this {
      this.#state.registrationId = id;
      return this;
    }

    /** `{baseUrl}/saml2/service-provider-metadata/{registrationId}` by default. */
    entityId(entityId: string): this {
      this.#state.entityId = entityId;
      return this;
    }

    /** `{baseUrl}/login/saml2/sso/{registrationId}` by default. */
    assertionConsumerServiceLocation(location: string): this {
      this.#state.location = location;
      return this;
    }

    /** POST by default. */
    assertionConsumerServiceBinding(binding: Saml2MessageBinding): this {
      Assert.isInstanceOf(Saml2MessageBinding, binding);
      this.#state.binding = binding;
      return this;
    }

    nameIdFormat(nameIdFormat: string | null): this {
      this.#state.nameIdFormat = nameIdFormat;
      return this;
    }

    /** Signs requests even if the provider does not ask for that. */
    authnRequestsSigned(authnRequestsSigned: boolean): this {
      this.#state.authnRequestsSigned = authnRequestsSigned;
      return this;
    }

    /** The first one signs; all are published in the metadata. */
    signingX509Credentials(consumer: Consumer<Saml2X509Credential[]>): this {
      requireSync(consumer(this.#state.signing), this, 'signingX509Credentials');
      return this;
    }

    decryptionX509Credentials(consumer: Consumer<Saml2X509Credential[]>): this {
      requireSync(consumer(this.#state.decryption), this, 'decryptionX509Credentials');
      return this;
    }

    assertingPartyMetadata(consumer: (party: AssertingPartyMetadata.Builder) => unknown): this {
      requireSync(consumer(this.#party), this, 'assertingPartyMetadata');
      return this;
    }

    build(): RelyingPartyRegistration {
      const { registrationId, entityId, location, signing, decryption } = this.#state;
      Assert.hasText(registrationId, 'A registration needs an id');
      Assert.hasText(entityId, `The registration ${registrationId} needs an entity id`);
      Assert.hasText(location, `The registration ${registrationId} needs an assertion consumer service location`);
      Assert.isTrue(
        signing.every((each) => each.isSigningCredential()),
        'Each signing credential must be of type SIGNING',
      );
      Assert.isTrue(
        decryption.every((each) => each.isDecryptionCredential()),
        'Each decryption credential must be of type DECRYPTION',
      );
      return new RelyingPartyRegistration(this.#state, this.#party.build());
    }
  }
}
