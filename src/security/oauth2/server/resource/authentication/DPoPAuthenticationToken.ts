import { Assert } from '../../../../../lang/Assert.js';
import { AbstractAuthenticationToken } from '../../../../authentication/AbstractAuthenticationToken.js';

/** A token and its DPoP proof as a request presented them, not yet checked. */
export class DPoPAuthenticationToken extends AbstractAuthenticationToken {
  readonly #presented: { accessToken: string; dPoPProof: string; method: string; resourceUri: string };

  constructor(accessToken: string, dPoPProof: string, method: string, resourceUri: string) {
    super(null);
    this.#presented = { accessToken, dPoPProof, method, resourceUri };
    for (const [name, value] of Object.entries(this.#presented)) Assert.hasText(value, `${name} must not be empty`);
  }

  getPrincipal(): unknown {
    return this.getAccessToken();
  }

  getCredentials(): unknown {
    return this.getAccessToken();
  }

  getAccessToken(): string {
    return this.#presented.accessToken;
  }

  getDPoPProof(): string {
    return this.#presented.dPoPProof;
  }

  getMethod(): string {
    return this.#presented.method;
  }

  getResourceUri(): string {
    return this.#presented.resourceUri;
  }

  /** Empty: the principal is the token itself, and names get logged. */
  override getName(): string {
    return '';
  }

  override toString(): string {
    return `${this.constructor.name} [Token=[PROTECTED], Proof=[PROTECTED]]`;
  }
}
