import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Duration } from '../../../../lang/Duration.js';
import { Interface } from '../../../../lang/internal/interfaces.js';

/**
 * Ours, not Spring's. Counts the failed and the running logins of each key, for `http.loginThrottling`. Each call must be one
 * atomic step. A key's counts end one `window` after its first failure.
 */
@Interface({ methods: ['reserveAttempt', 'settleAttempt'], byShape: true })
export abstract class LoginAttemptStore {
  /**
   * While failed and running attempts together are below the limit, counts one more as running and gives null. Otherwise gives
   * how long the failures still count, or zero if it is running attempts that fill the limit.
   */
  abstract reserveAttempt(key: string, limit: number, window: Duration): Awaitable<Duration | null>;

  /** Ends a running attempt, and counts it if it failed. */
  abstract settleAttempt(key: string, failed: boolean, window: Duration): Awaitable<void>;
}
