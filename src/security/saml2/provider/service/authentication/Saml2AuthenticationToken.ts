import { Assert } from '../../../../../lang/Assert.js';
import { AbstractAuthenticationToken } from '../../../../authentication/AbstractAuthenticationToken.js';
import type { AbstractSaml2AuthenticationRequest } from './AbstractSaml2AuthenticationRequest.js';
import { RelyingPartyRegistration } from '../registration/RelyingPartyRegistration.js';

/** A request to log in with a SAML response, which nobody has checked yet. */
export class Saml2AuthenticationToken extends AbstractAuthenticationToken {
  readonly #registration: RelyingPartyRegistration;
  readonly #response: string;
  readonly #request: AbstractSaml2AuthenticationRequest | null;

  constructor(
    registration: RelyingPartyRegistration,
    saml2Response: string,
    authenticationRequest: AbstractSaml2AuthenticationRequest | null = null,
  ) {
    super(null);
    Assert.isInstanceOf(RelyingPartyRegistration, registration);
    this.#registration = registration;
    this.#response = saml2Response;
    this.#request = authenticationRequest;
  }

  getRelyingPartyRegistration(): RelyingPartyRegistration {
    return this.#registration;
  }

  /** The XML as it arrived. */
  getSaml2Response(): string {
    return this.#response;
  }

  /** Null when this browser has none outstanding. */
  getAuthenticationRequest(): AbstractSaml2AuthenticationRequest | null {
    return this.#request;
  }

  getCredentials(): unknown {
    return this.#response;
  }

  getPrincipal(): unknown {
    return null;
  }

  /** Takes only false. */
  override setAuthenticated(authenticated: boolean): void {
    Assert.isTrue(!authenticated, 'This token cannot be marked as logged in. Make a Saml2Authentication.');
  }
}
