import type { GrantedAuthority } from '../core/GrantedAuthority.js';
import { type AuthorityArguments, toAuthorities } from '../core/internal/authorityLists.js';
import { AbstractAuthenticationToken } from './AbstractAuthenticationToken.js';
import { CredentialsBuilder } from './internal/CredentialsBuilder.js';

/** A token for tests. Given any authorities argument, even an empty array, it counts as logged in. */
export class TestingAuthenticationToken extends AbstractAuthenticationToken {
  readonly #principal: unknown;
  readonly #credentials: unknown;

  constructor(
    principal: unknown,
    credentials: unknown,
    ...authorities: (GrantedAuthority | string | Iterable<GrantedAuthority | string>)[]
  );
  constructor(builder: TestingAuthenticationToken.Builder);
  constructor(principal: unknown, credentials?: unknown, ...authorities: AuthorityArguments) {
    const builder = principal instanceof TestingAuthenticationToken.Builder ? principal : null;
    super(builder ?? toAuthorities(authorities));
    [this.#principal, this.#credentials] = builder?.identity() ?? [principal ?? null, credentials ?? null];
    if (authorities.length > 0) super.setAuthenticated(true);
  }

  getCredentials(): unknown {
    return this.#credentials;
  }

  getPrincipal(): unknown {
    return this.#principal;
  }

  toBuilder(): TestingAuthenticationToken.Builder {
    return new TestingAuthenticationToken.Builder(this);
  }
}

export namespace TestingAuthenticationToken {
  /** Makes a changed copy. */
  export class Builder extends CredentialsBuilder {
    build(): TestingAuthenticationToken {
      return new TestingAuthenticationToken(this);
    }
  }
}
