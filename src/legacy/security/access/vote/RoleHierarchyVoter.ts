import type { Lambda } from '../../../../lang/Functions.js';
import { requireSync } from '../../../../lang/internal/awaitables.js';
import { RoleHierarchy } from '../../../../security/access/hierarchicalroles/RoleHierarchy.js';
import type { Authentication } from '../../../../security/core/Authentication.js';
import type { GrantedAuthority } from '../../../../security/core/GrantedAuthority.js';
import { RoleVoter } from './RoleVoter.js';

/**
 * A RoleVoter that also counts the roles which the caller's own imply.
 * @deprecated Use `AuthorityAuthorizationManager.setRoleHierarchy`, or a RoleHierarchy bean.
 */
export class RoleHierarchyVoter extends RoleVoter {
  readonly #hierarchy: RoleHierarchy;

  constructor(roleHierarchy: Lambda<RoleHierarchy, 'getReachableGrantedAuthorities'>) {
    super();
    this.#hierarchy = RoleHierarchy.of(roleHierarchy);
  }

  protected override extractAuthorities(authentication: Authentication): readonly GrantedAuthority[] {
    const reachable = this.#hierarchy.getReachableGrantedAuthorities(authentication.getAuthorities());
    return requireSync(reachable, this.#hierarchy, 'getReachableGrantedAuthorities');
  }
}
