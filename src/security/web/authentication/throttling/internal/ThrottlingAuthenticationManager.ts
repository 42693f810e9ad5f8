import { setTimeout as sleep } from 'node:timers/promises';
import type { Awaitable } from '../../../../../lang/Awaitable.js';
import { Duration } from '../../../../../lang/Duration.js';
import { mustAwait } from '../../../../../lang/internal/ignoredChecks.js';
import { LogFactory } from '../../../../../lang/LogFactory.js';
import { InternalAuthenticationServiceException } from '../../../../authentication/AuthenticationExceptions.js';
import { AuthenticationManager } from '../../../../authentication/AuthenticationManager.js';
import { UsernamePasswordAuthenticationToken } from '../../../../authentication/UsernamePasswordAuthenticationToken.js';
import type { Authentication } from '../../../../core/Authentication.js';
import { RefusalLine } from '../../../../diagnostics/internal/RefusalLine.js';
import { KeyedLock } from '../../../internal/KeyedLock.js';
import { isOutage } from '../../../internal/outage.js';
import { WebAuthenticationDetails } from '../../WebAuthenticationDetails.js';
import type { LoginAttemptStore } from '../LoginAttemptStore.js';
import { LoginThrottledException } from '../LoginThrottledException.js';
import { addressKey, userKey } from './attemptKeys.js';
import type { LoginThrottlingFilter } from './LoginThrottlingFilter.js';

const logger = LogFactory.getLog('vernal.security.web.authentication.throttling');

const LONGEST_WAIT_MILLIS = 10_000;
const POLL_MILLIS = 10;

/** So many failures within so long. `setting` is the configurer's method. */
export interface FailureLimit {
  readonly setting: 'perUser' | 'perAddress';
  readonly failures: number;
  readonly window: Duration;
}

export interface Throttling {
  readonly store: LoginAttemptStore;
  readonly perUser: FailureLimit;
  readonly perAddress: FailureLimit;
  readonly nameOf: (username: string) => string;
  readonly filter: LoginThrottlingFilter;
}

/**
 * Counts a password login before it is checked, so that parallel ones cannot outrun the limit. A success takes back only its own
 * attempt: were it to clear the count, a user who logs in often would keep opening the door for a guesser.
 */
export class ThrottlingAuthenticationManager extends AuthenticationManager {
  readonly #delegate: AuthenticationManager;
  readonly #settings: Throttling;
  readonly #queues = new KeyedLock();

  constructor(delegate: AuthenticationManager, settings: Throttling) {
    super();
    this.#delegate = delegate;
    this.#settings = settings;
  }

  authenticate(attempt: Authentication): Awaitable<Authentication> {
    return attempt instanceof UsernamePasswordAuthenticationToken
      ? mustAwait('AuthenticationManager.authenticate', this.#count(attempt))
      : this.#delegate.authenticate(attempt);
  }

  async #count(attempt: Authentication): Promise<Authentication> {
    const deadline = performance.now() + LONGEST_WAIT_MILLIS;
    const reserved: [string, FailureLimit][] = [];
    let failed = false;
    try {
      for (const [key, limit] of this.#limitsOf(attempt)) {
        const wait = await this.#queues.run(key, () => this.#reserve(key, limit, deadline));
        if (wait !== null) throw this.#refusal(limit, wait);
        reserved.push([key, limit]);
      }
      try {
        return await this.#delegate.authenticate(attempt);
      } catch (failure) {
        failed = !isOutage(failure);
        throw failure;
      }
    } finally {
      await Promise.all(reserved.map(([key, limit]) => this.#settle(key, limit, failed)));
    }
  }

  /** The address comes first, so that one which is over its limit adds no names to the store. */
  #limitsOf(attempt: Authentication): [string, FailureLimit][] {
    const { filter, nameOf, perAddress, perUser } = this.#settings;
    const details = attempt.getDetails();
    const address =
      filter.currentRequest()?.getRemoteAddr() ??
      (details instanceof WebAuthenticationDetails ? details.getRemoteAddress() : null);
    const user: [string, FailureLimit] = [userKey(nameOf(attempt.getName())), perUser];
    return address === null ? [user] : [[addressKey(address), perAddress], user];
  }

  /** Waits while running attempts fill the limit: they may all succeed, as a client's parallel Basic requests do. */
  async #reserve(key: string, { failures, window }: FailureLimit, deadline: number): Promise<Duration | null> {
    try {
      for (; performance.now() < deadline; await sleep(POLL_MILLIS)) {
        const wait = await this.#settings.store.reserveAttempt(key, failures, window);
        if (wait === null || !wait.isZero()) return wait;
      }
      return Duration.ZERO;
    } catch (failure) {
      throw new InternalAuthenticationServiceException('Login attempts cannot be counted, so no password is checked', failure);
    }
  }

  async #settle(key: string, { window }: FailureLimit, failed: boolean): Promise<void> {
    try {
      await this.#settings.store.settleAttempt(key, failed, window);
    } catch (failure) {
      logger.error('The end of a login attempt could not be stored, so it counts as running until its window ends', failure);
    }
  }

  #refusal({ setting, failures, window }: FailureLimit, wait: Duration): LoginThrottledException {
    const request = this.#settings.filter.currentRequest();
    const subject = setting === 'perUser' ? 'user name' : 'address';
    const reason = wait.isZero()
      ? `Earlier logins of this ${subject} were still being checked after ${LONGEST_WAIT_MILLIS / 1000} s`
      : `This ${subject} had ${failures} failed logins within ${window.toMillis() / 1000} s`;
    const proxies =
      setting === 'perAddress' ? ' Behind a proxy, set server.forward-headers-strategy, or all clients share one address.' : '';
    const text = `${reason}, so the password was not checked. The limit is loginThrottling's ${setting}().${proxies}`;
    if (request) RefusalLine.note(request, null, () => ({ cause: text, level: 'warn', text }));
    return new LoginThrottledException(wait.isZero() ? Duration.ofSeconds(1) : wait);
  }
}
