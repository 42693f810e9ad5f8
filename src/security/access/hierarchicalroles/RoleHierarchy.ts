import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { GrantedAuthority } from '../../core/GrantedAuthority.js';

/** Says which authorities imply others. A bean of this type applies to every rule. */
@Interface({ methods: ['getReachableGrantedAuthorities'], byShape: true })
export abstract class RoleHierarchy {
  /** The given authorities and all that they imply. It must answer at once. */
  abstract getReachableGrantedAuthorities(authorities: readonly GrantedAuthority[]): readonly GrantedAuthority[];

  /** Makes one from a function. */
  static of(implementation: Lambda<RoleHierarchy, 'getReachableGrantedAuthorities'>): RoleHierarchy {
    return adapt(RoleHierarchy, 'getReachableGrantedAuthorities', implementation);
  }
}
