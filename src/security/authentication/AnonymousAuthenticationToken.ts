import { Assert } from '../../lang/Assert.js';
import type { GrantedAuthority } from '../core/GrantedAuthority.js';
import { AbstractAuthenticationToken } from './AbstractAuthenticationToken.js';
import { keyHashOf } from './internal/keyHashOf.js';

/** Stands for a visitor who has not logged in. `isAuthenticated()` is true: ask an AuthenticationTrustResolver instead. */
export class AnonymousAuthenticationToken extends AbstractAuthenticationToken {
  readonly #keyHash: number;
  readonly #principal: unknown;

  constructor(key: string, principal: unknown, authorities: Iterable<GrantedAuthority>) {
    super(authorities);
    Assert.isTrue(principal != null && principal !== '', 'An anonymous token needs a principal, such as "anonymousUser"');
    Assert.notEmpty(super.getAuthorities(), 'An anonymous token needs an authority, such as ROLE_ANONYMOUS');
    this.#keyHash = keyHashOf(key);
    this.#principal = principal;
    super.setAuthenticated(true);
  }

  getCredentials(): unknown {
    return '';
  }

  getKeyHash(): number {
    return this.#keyHash;
  }

  getPrincipal(): unknown {
    return this.#principal;
  }

  override equals(other: unknown): boolean {
    return super.equals(other) && other instanceof AnonymousAuthenticationToken && this.getKeyHash() === other.getKeyHash();
  }
}
