import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Implements } from '../../../../lang/Implements.js';
import { UserCache } from '../UserCache.js';
import type { UserDetails } from '../UserDetails.js';

/** Caches nothing. */
@Implements(UserCache)
export class NullUserCache implements UserCache {
  getUserFromCache(_username: string): Awaitable<UserDetails | null> {
    return null;
  }

  putUserInCache(_user: UserDetails): Awaitable<void> {}

  removeUserFromCache(_username: string): Awaitable<void> {}
}
