import type { Consumer } from '../../lang/Functions.js';
import { Implements } from '../../lang/Implements.js';
import { requireSync } from '../../lang/internal/awaitables.js';
import { areEqual } from '../../lang/internal/collections.js';
import { Authentication } from '../core/Authentication.js';
import { AuthorityUtils } from '../core/authority/AuthorityUtils.js';
import { FactorGrantedAuthority } from '../core/authority/FactorGrantedAuthority.js';
import { CredentialsContainer } from '../core/CredentialsContainer.js';
import type { GrantedAuthority } from '../core/GrantedAuthority.js';
import { copyAuthorities, distinctAuthorities } from '../core/internal/authorityLists.js';
import { nameOfPrincipal, textOfValue } from '../core/internal/principals.js';
import { inSecurity5Request } from '../core/internal/security5.js';

/** The base of tokens. A subclass adds the principal and the credentials. */
@Implements(Authentication, CredentialsContainer)
export abstract class AbstractAuthenticationToken implements Authentication, CredentialsContainer {
  readonly #authorities: readonly GrantedAuthority[];
  #details: unknown = null;
  #authenticated = false;

  constructor(source: Iterable<GrantedAuthority> | AbstractAuthenticationToken.AbstractAuthenticationBuilder | null) {
    if (source instanceof AbstractAuthenticationToken.AbstractAuthenticationBuilder) {
      const { authorities, details, authenticated } = source.tokenState();
      this.#authorities = Object.freeze(copyAuthorities(authorities));
      this.#details = details;
      this.#authenticated = authenticated;
    } else {
      this.#authorities = source == null ? AuthorityUtils.NO_AUTHORITIES : Object.freeze(authoritiesFrom(source));
    }
  }

  abstract getCredentials(): unknown;

  abstract getPrincipal(): unknown;

  getAuthorities(): readonly GrantedAuthority[] {
    return this.#authorities;
  }

  /** The principal's username, its `getName()`, or else its text; empty if there is no principal. */
  getName(): string {
    return nameOfPrincipal(this.getPrincipal());
  }

  isAuthenticated(): boolean {
    return this.#authenticated;
  }

  setAuthenticated(authenticated: boolean): void {
    this.#authenticated = authenticated === true;
  }

  getDetails(): unknown {
    return this.#details;
  }

  setDetails(details: unknown): void {
    this.#details = details ?? null;
  }

  /** Erases whichever of the credentials, the principal and the details is a CredentialsContainer. */
  eraseCredentials(): void {
    for (const part of [this.getCredentials(), this.getPrincipal(), this.#details]) {
      if (part instanceof CredentialsContainer) part.eraseCredentials();
    }
  }

  equals(other: unknown): boolean {
    return (
      other instanceof AbstractAuthenticationToken &&
      areEqual(this.#authorities, other.#authorities) &&
      areEqual(this.getDetails(), other.getDetails()) &&
      areEqual(this.getCredentials(), other.getCredentials()) &&
      areEqual(this.getPrincipal(), other.getPrincipal()) &&
      this.isAuthenticated() === other.isAuthenticated()
    );
  }

  toString(): string {
    return (
      `${this.constructor.name} [Principal=${textOfValue(this.getPrincipal())}, Credentials=[PROTECTED], ` +
      `Authenticated=${this.isAuthenticated()}, Details=${textOfValue(this.getDetails())}, ` +
      `Granted Authorities=[${this.#authorities.map(textOfValue).join(', ')}]]`
    );
  }
}

/** Security 5 knew no factors, whichever way a user logged in. */
function authoritiesFrom(source: Iterable<GrantedAuthority>): GrantedAuthority[] {
  const authorities = copyAuthorities(source);
  return inSecurity5Request() ? authorities.filter((authority) => !(authority instanceof FactorGrantedAuthority)) : authorities;
}

export namespace AbstractAuthenticationToken {
  /** The base of a token's builder, which that token's constructor passes to `super`. */
  export abstract class AbstractAuthenticationBuilder implements Authentication.Builder {
    readonly #authorities: GrantedAuthority[];
    #details: unknown;
    #authenticated: boolean;

    constructor(token: AbstractAuthenticationToken) {
      this.#authorities = [...token.getAuthorities()];
      this.#details = token.getDetails();
      this.#authenticated = token.isAuthenticated();
    }

    abstract principal(principal: unknown): this;

    abstract build(): Authentication;

    authenticated(authenticated: boolean): this {
      this.#authenticated = authenticated === true;
      return this;
    }

    details(details: unknown): this {
      this.#details = details ?? null;
      return this;
    }

    authorities(consumer: Consumer<GrantedAuthority[]>): this {
      requireSync(consumer(this.#authorities), this, 'authorities');
      this.#authenticated = true;
      return this;
    }

    /** @internal */
    tokenState(): { authorities: GrantedAuthority[]; details: unknown; authenticated: boolean } {
      const authorities = distinctAuthorities(copyAuthorities(this.#authorities));
      return { authorities, details: this.#details, authenticated: this.#authenticated };
    }
  }
}
