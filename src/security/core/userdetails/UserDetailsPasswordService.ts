import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { UserDetails } from './UserDetails.js';

/** Stores a stronger hash of a user's password, made at login. */
@Interface({ methods: ['updatePassword'], byShape: true })
export abstract class UserDetailsPasswordService {
  /** Stores nothing. */
  static readonly NOOP: UserDetailsPasswordService = { updatePassword: (user) => user };

  /** `newPassword` is already encoded. Gives the user with that password. */
  abstract updatePassword(user: UserDetails, newPassword: string | null): Awaitable<UserDetails>;

  /** Makes one from a function. */
  static of(implementation: Lambda<UserDetailsPasswordService, 'updatePassword'>): UserDetailsPasswordService {
    return adapt(UserDetailsPasswordService, 'updatePassword', implementation);
  }
}
