import { AbstractSaml2AuthenticationRequest } from './AbstractSaml2AuthenticationRequest.js';
import { Saml2MessageBinding } from '../registration/Saml2MessageBinding.js';

/** A request that travels in the query of a redirect, beside its signature. */
export class Saml2RedirectAuthenticationRequest extends AbstractSaml2AuthenticationRequest {
  readonly #sigAlg: string | null;
  readonly #signature: string | null;

  constructor(fields: AbstractSaml2AuthenticationRequest.Fields, sigAlg: string | null = null, signature: string | null = null) {
    super(fields);
    this.#sigAlg = sigAlg;
    this.#signature = signature;
  }

  getBinding(): Saml2MessageBinding {
    return Saml2MessageBinding.REDIRECT;
  }

  getSigAlg(): string | null {
    return this.#sigAlg;
  }

  getSignature(): string | null {
    return this.#signature;
  }
}
