import { Assert } from '../../../lang/Assert.js';
import { AbstractAuthenticationToken } from '../AbstractAuthenticationToken.js';

/** What the builders of tokens with a principal and credentials share. */
export abstract class CredentialsBuilder extends AbstractAuthenticationToken.AbstractAuthenticationBuilder {
  #principal: unknown;
  #credentials: unknown;

  constructor(token: AbstractAuthenticationToken) {
    super(token);
    this.#principal = token.getPrincipal();
    this.#credentials = token.getCredentials();
  }

  principal(principal: unknown): this {
    Assert.notNull(principal, 'A principal is required');
    this.#principal = principal;
    return this;
  }

  credentials(credentials: unknown): this {
    this.#credentials = credentials ?? null;
    return this;
  }

  /** @internal */
  identity(): [principal: unknown, credentials: unknown] {
    return [this.#principal, this.#credentials];
  }
}
