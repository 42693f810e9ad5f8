import { Assert } from '../../lang/Assert.js';
import type { GrantedAuthority } from '../core/GrantedAuthority.js';
import { AbstractAuthenticationToken } from './AbstractAuthenticationToken.js';
import { CredentialsBuilder } from './internal/CredentialsBuilder.js';

/** A name and a password. Made with authorities it counts as logged in; made without, it is a request to log in. */
export class UsernamePasswordAuthenticationToken extends AbstractAuthenticationToken {
  readonly #principal: unknown;
  #credentials: unknown;

  constructor(principal: unknown, credentials: unknown);
  constructor(principal: unknown, credentials: unknown, authorities: Iterable<GrantedAuthority> | null);
  constructor(builder: UsernamePasswordAuthenticationToken.Builder);
  constructor(principal: unknown, credentials?: unknown, authorities?: Iterable<GrantedAuthority> | null) {
    const builder = principal instanceof UsernamePasswordAuthenticationToken.Builder ? principal : null;
    super(builder ?? authorities ?? null);
    [this.#principal, this.#credentials] = builder?.identity() ?? [principal ?? null, credentials ?? null];
    if (authorities !== undefined) super.setAuthenticated(true);
  }

  static unauthenticated(principal: unknown, credentials: unknown): UsernamePasswordAuthenticationToken {
    return new UsernamePasswordAuthenticationToken(principal, credentials);
  }

  /** For providers: the result is trusted without any check. */
  static authenticated(
    principal: unknown,
    credentials: unknown,
    authorities: Iterable<GrantedAuthority> | null,
  ): UsernamePasswordAuthenticationToken {
    return new UsernamePasswordAuthenticationToken(principal, credentials, authorities ?? null);
  }

  getCredentials(): unknown {
    return this.#credentials;
  }

  getPrincipal(): unknown {
    return this.#principal;
  }

  /** Takes only false. */
  override setAuthenticated(authenticated: boolean): void {
    Assert.isTrue(!authenticated, 'This token cannot be marked as logged in. Make a new one with authenticated().');
    super.setAuthenticated(false);
  }

  override eraseCredentials(): void {
    super.eraseCredentials();
    this.#credentials = null;
  }

  toBuilder(): UsernamePasswordAuthenticationToken.Builder {
    return new UsernamePasswordAuthenticationToken.Builder(this);
  }
}

export namespace UsernamePasswordAuthenticationToken {
  /** Makes a changed copy. */
  export class Builder extends CredentialsBuilder {
    build(): UsernamePasswordAuthenticationToken {
      return new UsernamePasswordAuthenticationToken(this);
    }
  }
}
