import type { Lambda, Supplier } from '../../lang/Functions.js';
import { RoleHierarchy } from '../access/hierarchicalroles/RoleHierarchy.js';
import type { Authentication } from '../core/Authentication.js';
import type { AuthorizationResult } from './AuthorizationResult.js';
import { NO_HIERARCHY, authorityDecision, describeCall, holdsAny, requireNames, withPrefix } from './internal/authorities.js';
import { BuiltInManager } from './internal/BuiltInManager.js';

/** Grants to a caller who holds any one of some authorities. */
export class AuthorityAuthorizationManager<T = unknown> extends BuiltInManager<T> {
  readonly #authorities: ReadonlySet<string>;
  readonly #granted: AuthorizationResult;
  readonly #denied: AuthorizationResult;
  #hierarchy = NO_HIERARCHY;

  private constructor(authorities: readonly string[]) {
    super();
    this.#authorities = new Set(requireNames(authorities));
    this.#granted = authorityDecision(true, this.#authorities);
    this.#denied = authorityDecision(false, this.#authorities);
  }

  /** The role is named without `ROLE_`. */
  static hasRole<T>(role: string): AuthorityAuthorizationManager<T> {
    return new AuthorityAuthorizationManager(withPrefix('ROLE_', [role]));
  }

  static hasAuthority<T>(authority: string): AuthorityAuthorizationManager<T> {
    return new AuthorityAuthorizationManager([authority]);
  }

  static hasAnyRole<T>(...roles: string[]): AuthorityAuthorizationManager<T>;
  static hasAnyRole<T>(rolePrefix: string, roles: readonly string[]): AuthorityAuthorizationManager<T>;
  static hasAnyRole<T>(...args: (string | readonly string[])[]): AuthorityAuthorizationManager<T> {
    const [prefix, roles] = Array.isArray(args[1]) ? args : ['ROLE_', args];
    return new AuthorityAuthorizationManager(withPrefix(prefix as string, roles as string[]));
  }

  static hasAnyAuthority<T>(...authorities: string[]): AuthorityAuthorizationManager<T> {
    return new AuthorityAuthorizationManager(authorities);
  }

  setRoleHierarchy(roleHierarchy: Lambda<RoleHierarchy, 'getReachableGrantedAuthorities'>): void {
    this.#hierarchy = RoleHierarchy.of(roleHierarchy);
  }

  authorize(authentication: Supplier<Authentication | null>, _object: T): AuthorizationResult {
    return holdsAny(authentication(), this.#authorities, this.#hierarchy) ? this.#granted : this.#denied;
  }

  override toString(): string {
    return describeCall(this.#authorities.size === 1 ? 'hasAuthority' : 'hasAnyAuthority', this.#authorities);
  }
}
