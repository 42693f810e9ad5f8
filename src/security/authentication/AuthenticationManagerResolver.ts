import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda } from '../../lang/Functions.js';
import { Interface, adapt } from '../../lang/internal/interfaces.js';
import type { AuthenticationManager } from './AuthenticationManager.js';

/** Picks the manager for a request, or for some other context. */
@Interface({ methods: ['resolve'] })
export abstract class AuthenticationManagerResolver<C = unknown> {
  abstract resolve(context: C): Awaitable<AuthenticationManager>;

  /** Makes one from a function. */
  static of<C>(implementation: Lambda<AuthenticationManagerResolver<C>, 'resolve'>): AuthenticationManagerResolver<C> {
    return adapt<AuthenticationManagerResolver<C>, 'resolve'>(AuthenticationManagerResolver, 'resolve', implementation);
  }
}
