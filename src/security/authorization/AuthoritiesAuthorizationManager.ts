import type { Lambda, Supplier } from '../../lang/Functions.js';
import { RoleHierarchy } from '../access/hierarchicalroles/RoleHierarchy.js';
import type { Authentication } from '../core/Authentication.js';
import type { AuthorizationResult } from './AuthorizationResult.js';
import { NO_HIERARCHY, authorityDecision, holdsAny } from './internal/authorities.js';
import { BuiltInManager } from './internal/BuiltInManager.js';

/** Grants to a caller who holds any one of the authorities given with each question. */
export class AuthoritiesAuthorizationManager extends BuiltInManager<Iterable<string>> {
  #hierarchy = NO_HIERARCHY;

  setRoleHierarchy(roleHierarchy: Lambda<RoleHierarchy, 'getReachableGrantedAuthorities'>): void {
    this.#hierarchy = RoleHierarchy.of(roleHierarchy);
  }

  authorize(authentication: Supplier<Authentication | null>, authorities: Iterable<string>): AuthorizationResult {
    const wanted = new Set(typeof authorities === 'string' ? [authorities] : authorities);
    return authorityDecision(holdsAny(authentication(), wanted, this.#hierarchy), wanted);
  }
}
