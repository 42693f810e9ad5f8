import { AbstractAuthenticationToken } from '../AbstractAuthenticationToken.js';
import { CredentialsBuilder } from '../internal/CredentialsBuilder.js';
import type { GrantedAuthority } from '../../core/GrantedAuthority.js';

/** A user who logged in with a one-time token. */
export class OneTimeTokenAuthentication extends AbstractAuthenticationToken {
  readonly #principal: unknown;

  constructor(principal: unknown, authorities: Iterable<GrantedAuthority>);
  constructor(builder: OneTimeTokenAuthentication.Builder);
  constructor(principal: unknown, authorities?: Iterable<GrantedAuthority>) {
    const builder = principal instanceof OneTimeTokenAuthentication.Builder ? principal : null;
    super(builder ?? authorities ?? null);
    this.#principal = builder ? builder.identity()[0] : principal;
    if (!builder) super.setAuthenticated(true);
  }

  getPrincipal(): unknown {
    return this.#principal;
  }

  getCredentials(): unknown {
    return null;
  }

  toBuilder(): OneTimeTokenAuthentication.Builder {
    return new OneTimeTokenAuthentication.Builder(this);
  }
}

export namespace OneTimeTokenAuthentication {
  /** Makes a changed copy, which has no credentials. */
  export class Builder extends CredentialsBuilder {
    build(): OneTimeTokenAuthentication {
      return new OneTimeTokenAuthentication(this);
    }
  }
}
