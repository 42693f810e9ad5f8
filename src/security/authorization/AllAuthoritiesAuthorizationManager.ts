import type { Lambda, Supplier } from '../../lang/Functions.js';
import { flatten } from '../../lang/internal/collections.js';
import { RoleHierarchy } from '../access/hierarchicalroles/RoleHierarchy.js';
import type { Authentication } from '../core/Authentication.js';
import type { AuthorityAuthorizationDecision } from './AuthorityAuthorizationDecision.js';
import {
  NO_HIERARCHY,
  authorityDecision,
  describeCall,
  reachableAuthorities,
  requireNames,
  withPrefix,
} from './internal/authorities.js';
import { BuiltInManager } from './internal/BuiltInManager.js';

/** Grants to a caller who holds every one of some authorities. Its decision lists those that are missing. */
export class AllAuthoritiesAuthorizationManager<T = unknown> extends BuiltInManager<T> {
  readonly #authorities: readonly string[];
  #hierarchy = NO_HIERARCHY;

  private constructor(authorities: readonly string[]) {
    super();
    this.#authorities = requireNames(authorities);
  }

  /** The roles are named without `ROLE_`. */
  static hasAllRoles<T>(...roles: string[]): AllAuthoritiesAuthorizationManager<T> {
    return new AllAuthoritiesAuthorizationManager(withPrefix('ROLE_', roles));
  }

  static hasAllPrefixedAuthorities<T>(prefix: string, ...authorities: string[]): AllAuthoritiesAuthorizationManager<T> {
    return new AllAuthoritiesAuthorizationManager(withPrefix(prefix, authorities));
  }

  static hasAllAuthorities<T>(...authorities: (string | readonly string[])[]): AllAuthoritiesAuthorizationManager<T> {
    return new AllAuthoritiesAuthorizationManager(flatten<string>(authorities));
  }

  setRoleHierarchy(roleHierarchy: Lambda<RoleHierarchy, 'getReachableGrantedAuthorities'>): void {
    this.#hierarchy = RoleHierarchy.of(roleHierarchy);
  }

  authorize(authentication: Supplier<Authentication | null>, _object: T): AuthorityAuthorizationDecision {
    const caller = authentication();
    const held = caller?.isAuthenticated() === true ? reachableAuthorities(caller, this.#hierarchy) : [];
    const missing = this.#authorities.filter((name) => !held.some((authority) => authority.getAuthority() === name));
    return authorityDecision(missing.length === 0, missing);
  }

  override toString(): string {
    return describeCall('hasAllAuthorities', this.#authorities);
  }
}
