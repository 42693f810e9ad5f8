import { Assert } from '../../../../../lang/Assert.js';
import { AbstractAuthenticationToken } from '../../../../authentication/AbstractAuthenticationToken.js';

/** A token as a request presented it, not yet checked. */
export class BearerTokenAuthenticationToken extends AbstractAuthenticationToken {
  readonly #token: string;

  constructor(token: string) {
    super(null);
    Assert.hasText(token, 'A bearer token must not be empty');
    this.#token = token;
  }

  getToken(): string {
    return this.#token;
  }

  getCredentials(): unknown {
    return this.getToken();
  }

  getPrincipal(): unknown {
    return this.getToken();
  }

  /** Empty: the principal is the token itself, and names get logged. */
  override getName(): string {
    return '';
  }

  override toString(): string {
    return `${this.constructor.name} [Token=[PROTECTED]]`;
  }
}
