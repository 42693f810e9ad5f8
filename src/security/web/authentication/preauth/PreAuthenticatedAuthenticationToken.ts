import { AbstractAuthenticationToken } from '../../../authentication/AbstractAuthenticationToken.js';
import { CredentialsBuilder } from '../../../authentication/internal/CredentialsBuilder.js';
import type { GrantedAuthority } from '../../../core/GrantedAuthority.js';

/** A user whom something outside the application has identified. Made with authorities it counts as logged in. */
export class PreAuthenticatedAuthenticationToken extends AbstractAuthenticationToken {
  readonly #principal: unknown;
  readonly #credentials: unknown;

  constructor(principal: unknown, credentials: unknown, authorities?: Iterable<GrantedAuthority> | null);
  constructor(builder: PreAuthenticatedAuthenticationToken.Builder);
  constructor(principal: unknown, credentials?: unknown, authorities?: Iterable<GrantedAuthority> | null) {
    const builder = principal instanceof PreAuthenticatedAuthenticationToken.Builder ? principal : null;
    super(builder ?? authorities ?? null);
    [this.#principal, this.#credentials] = builder?.identity() ?? [principal ?? null, credentials ?? null];
    if (authorities !== undefined) super.setAuthenticated(true);
  }

  getPrincipal(): unknown {
    return this.#principal;
  }

  getCredentials(): unknown {
    return this.#credentials;
  }

  toBuilder(): PreAuthenticatedAuthenticationToken.Builder {
    return new PreAuthenticatedAuthenticationToken.Builder(this);
  }
}

export namespace PreAuthenticatedAuthenticationToken {
  /** Makes a changed copy. */
  export class Builder extends CredentialsBuilder {
    build(): PreAuthenticatedAuthenticationToken {
      return new PreAuthenticatedAuthenticationToken(this);
    }
  }
}
