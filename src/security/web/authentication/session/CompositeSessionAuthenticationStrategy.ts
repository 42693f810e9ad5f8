import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import { inTurn } from '../../../../lang/internal/awaitables.js';
import { mustAwait } from '../../../../lang/internal/ignoredChecks.js';
import { describeType } from '../../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../../core/Authentication.js';
import { KeyedLock } from '../../internal/KeyedLock.js';
import { ConcurrentSessionControlAuthenticationStrategy } from './ConcurrentSessionControlAuthenticationStrategy.js';
import { SessionAuthenticationStrategy } from './SessionAuthenticationStrategy.js';

/** Shared, since several chains may count in one registry. */
const logins = new KeyedLock();

/**
 * Runs strategies in turn, until one throws. If one of them limits sessions, the logins of a user pass one at a time, so
 * that two cannot both be counted before either is registered.
 */
@Implements(SessionAuthenticationStrategy)
export class CompositeSessionAuthenticationStrategy implements SessionAuthenticationStrategy {
  readonly #delegates: readonly Lambda<SessionAuthenticationStrategy, 'onAuthentication'>[];

  /** The array is kept, not copied: a strategy added to it later takes part. */
  constructor(delegates: readonly Lambda<SessionAuthenticationStrategy, 'onAuthentication'>[]) {
    Assert.notEmpty(delegates, 'CompositeSessionAuthenticationStrategy needs at least one strategy');
    for (const delegate of delegates) SessionAuthenticationStrategy.of(delegate);
    this.#delegates = delegates;
  }

  onAuthentication(authentication: Authentication, request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    const runAll = (): Awaitable<void> =>
      inTurn(this.#delegates, (delegate) =>
        SessionAuthenticationStrategy.of(delegate).onAuthentication(authentication, request, response),
      );
    const limited = this.#delegates.some((delegate) => delegate instanceof ConcurrentSessionControlAuthenticationStrategy);
    return mustAwait(
      'SessionAuthenticationStrategy.onAuthentication',
      limited ? logins.run(authentication.getName(), runAll) : runAll(),
    );
  }

  toString(): string {
    return `${this.constructor.name} [${this.#delegates.map(describeType).join(', ')}]`;
  }
}
