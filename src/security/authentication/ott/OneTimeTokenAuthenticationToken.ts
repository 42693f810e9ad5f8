import { AbstractAuthenticationToken } from '../AbstractAuthenticationToken.js';

/** A request to log in with a one-time token. */
export class OneTimeTokenAuthenticationToken extends AbstractAuthenticationToken {
  readonly #tokenValue: string | null;

  constructor(tokenValue: string | null) {
    super(null);
    this.#tokenValue = tokenValue;
  }

  getTokenValue(): string | null {
    return this.#tokenValue;
  }

  getCredentials(): unknown {
    return this.#tokenValue;
  }

  getPrincipal(): unknown {
    return null;
  }
}
