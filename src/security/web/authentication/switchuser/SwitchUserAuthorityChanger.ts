import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Interface, adapt } from '../../../../lang/internal/interfaces.js';
import type { Authentication } from '../../../core/Authentication.js';
import type { GrantedAuthority } from '../../../core/GrantedAuthority.js';
import type { UserDetails } from '../../../core/userdetails/UserDetails.js';

/** Decides which authorities a switched user gets. */
@Interface({ methods: ['modifyGrantedAuthorities'], byShape: true })
export abstract class SwitchUserAuthorityChanger {
  /** `authorities` are the target's own. The SwitchUserGrantedAuthority is added afterwards. */
  abstract modifyGrantedAuthorities(
    targetUser: UserDetails,
    currentAuthentication: Authentication,
    authorities: readonly GrantedAuthority[],
  ): Awaitable<Iterable<GrantedAuthority>>;

  /** Makes one from a function. */
  static of(implementation: Lambda<SwitchUserAuthorityChanger, 'modifyGrantedAuthorities'>): SwitchUserAuthorityChanger {
    return adapt(SwitchUserAuthorityChanger, 'modifyGrantedAuthorities', implementation);
  }
}
