import { Implements } from '../../../../lang/Implements.js';
import type { GrantedAuthority } from '../../GrantedAuthority.js';
import { GrantedAuthoritiesMapper } from './GrantedAuthoritiesMapper.js';

/** Leaves authorities as they are. */
@Implements(GrantedAuthoritiesMapper)
export class NullAuthoritiesMapper implements GrantedAuthoritiesMapper {
  mapAuthorities(authorities: readonly GrantedAuthority[]): readonly GrantedAuthority[] {
    return authorities;
  }
}
