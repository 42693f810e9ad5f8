import type { Awaitable } from '../../lang/Awaitable.js';
import { Interface } from '../../lang/internal/interfaces.js';
import type { UserDetails } from '../core/userdetails/UserDetails.js';
import { UserDetailsService } from '../core/userdetails/UserDetailsService.js';

/** Users that can also be created and changed. Passwords are stored as given, so encode them first. */
@Interface({
  methods: ['loadUserByUsername', 'createUser', 'updateUser', 'deleteUser', 'changePassword', 'userExists'],
  byShape: true,
})
export abstract class UserDetailsManager extends UserDetailsService {
  abstract createUser(user: UserDetails): Awaitable<void>;
  abstract updateUser(user: UserDetails): Awaitable<void>;
  abstract deleteUser(username: string): Awaitable<void>;
  /** For the user who is logged in. The old password is raw, and the new one encoded. */
  abstract changePassword(oldPassword: string | null, newPassword: string | null): Promise<void>;
  abstract userExists(username: string): Promise<boolean>;
}
