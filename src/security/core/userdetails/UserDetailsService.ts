import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { UserDetails } from './UserDetails.js';

/** Finds users by name. */
@Interface({ methods: ['loadUserByUsername'], byShape: true })
export abstract class UserDetailsService {
  /**
   * Throws UsernameNotFoundException for an unknown name, and never gives null.
   * Give a new object each time: its password is erased after login.
   */
  abstract loadUserByUsername(username: string): Awaitable<UserDetails>;

  /** Makes one from a function. */
  static of(implementation: Lambda<UserDetailsService, 'loadUserByUsername'>): UserDetailsService {
    return adapt(UserDetailsService, 'loadUserByUsername', implementation);
  }
}
