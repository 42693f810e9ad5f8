import type { Duration } from '../../../../lang/Duration.js';
import { ServletException } from '../../../../servlet/ServletException.js';

/** Ours, not Spring's. A password was not checked, because too many logins failed. Unless it is caught, the answer is 429. */
export class LoginThrottledException extends ServletException {
  readonly #retryAfter: Duration;

  constructor(retryAfter: Duration) {
    super('Too many login attempts. Try again later.');
    this.#retryAfter = retryAfter;
  }

  /** How long to wait before the next attempt. */
  getRetryAfter(): Duration {
    return this.#retryAfter;
  }
}
