import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda } from '../../lang/Functions.js';
import { Interface, adapt } from '../../lang/internal/interfaces.js';

/** Knows which authorities each user must hold, such as a second factor that they opted into. */
@Interface({ methods: ['findRequiredAuthorities'], byShape: true })
export abstract class RequiredAuthoritiesRepository {
  /** Empty if there are none. */
  abstract findRequiredAuthorities(username: string): Awaitable<readonly string[]>;

  /** Makes one from a function. */
  static of(implementation: Lambda<RequiredAuthoritiesRepository, 'findRequiredAuthorities'>): RequiredAuthoritiesRepository {
    return adapt(RequiredAuthoritiesRepository, 'findRequiredAuthorities', implementation);
  }
}
