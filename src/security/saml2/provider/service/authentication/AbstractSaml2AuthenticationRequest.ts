import { Assert } from '../../../../../lang/Assert.js';
import type { Saml2MessageBinding } from '../registration/Saml2MessageBinding.js';

/** An AuthnRequest on its way to an identity provider. It is kept until the answer comes. */
export abstract class AbstractSaml2AuthenticationRequest {
  readonly #fields: AbstractSaml2AuthenticationRequest.Fields;

  constructor(fields: AbstractSaml2AuthenticationRequest.Fields) {
    Assert.hasText(fields.samlRequest, 'An authentication request needs its encoded message');
    Assert.hasText(fields.authenticationRequestUri, 'An authentication request needs a URL to go to');
    this.#fields = { ...fields };
  }

  abstract getBinding(): Saml2MessageBinding;

  /** Encoded as its binding asks. */
  getSamlRequest(): string {
    return this.#fields.samlRequest;
  }

  getRelayState(): string | null {
    return this.#fields.relayState;
  }

  getAuthenticationRequestUri(): string {
    return this.#fields.authenticationRequestUri;
  }

  getRelyingPartyRegistrationId(): string {
    return this.#fields.relyingPartyRegistrationId;
  }

  /** What the answer's `InResponseTo` must be. */
  getId(): string {
    return this.#fields.id;
  }
}

export namespace AbstractSaml2AuthenticationRequest {
  /** What a request consists of. */
  export interface Fields {
    readonly id: string;
    readonly samlRequest: string;
    readonly relayState: string | null;
    readonly authenticationRequestUri: string;
    readonly relyingPartyRegistrationId: string;
  }
}
