import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { UserDetails } from './UserDetails.js';

/** Refuses a user by throwing an AuthenticationException. */
@Interface({ methods: ['check'] })
export abstract class UserDetailsChecker {
  abstract check(user: UserDetails): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<UserDetailsChecker, 'check'>): UserDetailsChecker {
    return adapt(UserDetailsChecker, 'check', implementation);
  }
}
