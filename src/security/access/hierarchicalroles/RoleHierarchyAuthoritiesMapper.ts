import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { GrantedAuthoritiesMapper } from '../../core/authority/mapping/GrantedAuthoritiesMapper.js';
import type { GrantedAuthority } from '../../core/GrantedAuthority.js';
import { RoleHierarchy } from './RoleHierarchy.js';

/** Gives a user, at login, every authority that theirs imply. */
@Implements(GrantedAuthoritiesMapper)
export class RoleHierarchyAuthoritiesMapper implements GrantedAuthoritiesMapper {
  readonly #hierarchy: RoleHierarchy;

  constructor(roleHierarchy: Lambda<RoleHierarchy, 'getReachableGrantedAuthorities'>) {
    this.#hierarchy = RoleHierarchy.of(roleHierarchy);
  }

  mapAuthorities(authorities: Iterable<GrantedAuthority>): GrantedAuthority[] {
    return [...this.#hierarchy.getReachableGrantedAuthorities([...authorities])];
  }
}
