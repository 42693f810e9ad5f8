import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda, Supplier } from '../../lang/Functions.js';
import { andThen } from '../../lang/internal/awaitables.js';
import { mustAwait } from '../../lang/internal/ignoredChecks.js';
import { Interface, adapt } from '../../lang/internal/interfaces.js';
import type { Authentication } from '../core/Authentication.js';
import { AuthorizationDeniedException } from './AuthorizationDeniedException.js';
import type { AuthorizationResult } from './AuthorizationResult.js';
import { decide, isGranted } from './internal/results.js';

/** Decides whether the caller may have an object: a request, or a method call. */
@Interface({ methods: ['authorize'] })
export abstract class AuthorizationManager<T = unknown> {
  /** The decision, or null to abstain. Call `authentication()` only if it is needed, since that may load the session's user. */
  abstract authorize(authentication: Supplier<Authentication>, object: T): Awaitable<AuthorizationResult | null>;

  /** Throws AuthorizationDeniedException on a denial. Await it. */
  verify?(authentication: Supplier<Authentication>, object: T): Awaitable<void> {
    const outcome = andThen(decide(this, authentication, object), (result) => {
      if (result !== null && !isGranted(result)) throw new AuthorizationDeniedException('Access Denied', result);
    });
    return mustAwait('AuthorizationManager.verify', outcome);
  }

  /** @deprecated Use `authorize`, which is also the method to implement. */
  check?(authentication: Supplier<Authentication>, object: T): Awaitable<AuthorizationResult | null> {
    return this.authorize(authentication, object);
  }

  /** Makes one from a function. */
  static of<T>(implementation: Lambda<AuthorizationManager<T>, 'authorize'>): AuthorizationManager<T> {
    return adapt<AuthorizationManager<T>, 'authorize'>(AuthorizationManager, 'authorize', implementation);
  }
}
