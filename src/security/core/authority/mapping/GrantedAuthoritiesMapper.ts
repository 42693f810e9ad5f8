import type { Lambda } from '../../../../lang/Functions.js';
import { Interface, adapt } from '../../../../lang/internal/interfaces.js';
import type { GrantedAuthority } from '../../GrantedAuthority.js';

/** Turns the authorities that a store gave into those that the login will hold. It must answer at once. */
@Interface({ methods: ['mapAuthorities'], byShape: true })
export abstract class GrantedAuthoritiesMapper {
  abstract mapAuthorities(authorities: readonly GrantedAuthority[]): Iterable<GrantedAuthority>;

  /** Makes one from a function. */
  static of(implementation: Lambda<GrantedAuthoritiesMapper, 'mapAuthorities'>): GrantedAuthoritiesMapper {
    return adapt(GrantedAuthoritiesMapper, 'mapAuthorities', implementation);
  }
}
