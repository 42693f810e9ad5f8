import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda } from '../../lang/Functions.js';
import { Interface, adapt } from '../../lang/internal/interfaces.js';
import type { Authentication } from '../core/Authentication.js';

/** Decides a login. */
@Interface({ methods: ['authenticate'] })
export abstract class AuthenticationManager {
  /** Gives the logged-in user, or throws an AuthenticationException. */
  abstract authenticate(authentication: Authentication): Awaitable<Authentication>;

  /** Makes one from a function. */
  static of(implementation: Lambda<AuthenticationManager, 'authenticate'>): AuthenticationManager {
    return adapt(AuthenticationManager, 'authenticate', implementation);
  }
}
