import { Implements } from '../../../lang/Implements.js';
import type { GrantedAuthority } from '../../core/GrantedAuthority.js';
import { RoleHierarchy } from './RoleHierarchy.js';

/** The default hierarchy: no authority implies another. */
@Implements(RoleHierarchy)
export class NullRoleHierarchy implements RoleHierarchy {
  getReachableGrantedAuthorities(authorities: readonly GrantedAuthority[]): readonly GrantedAuthority[] {
    return authorities;
  }
}
