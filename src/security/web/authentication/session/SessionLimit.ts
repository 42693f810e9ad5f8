import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Interface, adapt } from '../../../../lang/internal/interfaces.js';
import type { Authentication } from '../../../core/Authentication.js';

/** How many sessions a user may have at once; -1 means any number. */
@Interface({ methods: ['apply'] })
export abstract class SessionLimit {
  static readonly UNLIMITED: SessionLimit = SessionLimit.of(-1);

  abstract apply(authentication: Authentication): Awaitable<number>;

  /** Makes one from a function, or from a number that holds for everyone. */
  static of(limit: number | Lambda<SessionLimit, 'apply'>): SessionLimit {
    if (typeof limit !== 'number') return adapt(SessionLimit, 'apply', limit);
    Assert.isTrue(
      Number.isInteger(limit) && (limit > 0 || limit === -1),
      `${limit} is no session limit. Use 1 or more, or -1 for no limit.`,
    );
    return adapt(SessionLimit, 'apply', () => limit);
  }
}
