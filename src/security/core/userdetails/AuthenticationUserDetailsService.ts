import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { Authentication } from '../Authentication.js';
import type { UserDetails } from './UserDetails.js';

/** Finds the user for a token whose identity is already proved. */
@Interface({ methods: ['loadUserDetails'], byShape: true })
export abstract class AuthenticationUserDetailsService<T extends Authentication = Authentication> {
  abstract loadUserDetails(token: T): Awaitable<UserDetails>;

  /** Makes one from a function. */
  static of<T extends Authentication>(
    implementation: Lambda<AuthenticationUserDetailsService<T>, 'loadUserDetails'>,
  ): AuthenticationUserDetailsService<T> {
    return adapt<AuthenticationUserDetailsService<T>, 'loadUserDetails'>(
      AuthenticationUserDetailsService,
      'loadUserDetails',
      implementation,
    );
  }
}
