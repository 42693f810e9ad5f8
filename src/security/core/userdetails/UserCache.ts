import type { Awaitable } from '../../../lang/Awaitable.js';
import { Interface } from '../../../lang/internal/interfaces.js';
import type { UserDetails } from './UserDetails.js';

/** Keeps users between logins, to spare their store. */
@Interface({ methods: ['getUserFromCache', 'putUserInCache', 'removeUserFromCache'], byShape: true })
export abstract class UserCache {
  abstract getUserFromCache(username: string): Awaitable<UserDetails | null>;
  abstract putUserInCache(user: UserDetails): Awaitable<void>;
  abstract removeUserFromCache(username: string): Awaitable<void>;
}
