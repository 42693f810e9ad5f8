import { Assert } from '../../lang/Assert.js';
import type { Supplier } from '../../lang/Functions.js';
import type { Authentication } from '../core/Authentication.js';
import { AuthorizationDecision } from './AuthorizationDecision.js';
import { AuthorizationResult } from './AuthorizationResult.js';
import { BuiltInManager } from './internal/BuiltInManager.js';
import { isGranted } from './internal/results.js';

/** Always gives the same result, without asking who the caller is. */
export class SingleResultAuthorizationManager<C = unknown> extends BuiltInManager<C> {
  static readonly #permitAll: SingleResultAuthorizationManager = new this(new AuthorizationDecision(true));
  static readonly #denyAll: SingleResultAuthorizationManager = new this(new AuthorizationDecision(false));
  readonly #result: AuthorizationResult;

  constructor(result: AuthorizationResult) {
    super();
    Assert.isInstanceOf(AuthorizationResult, result, 'A SingleResultAuthorizationManager needs its result');
    this.#result = result;
  }

  static permitAll<C>(): SingleResultAuthorizationManager<C> {
    return SingleResultAuthorizationManager.#permitAll;
  }

  static denyAll<C>(): SingleResultAuthorizationManager<C> {
    return SingleResultAuthorizationManager.#denyAll;
  }

  authorize(_authentication: Supplier<Authentication | null>, _object: C): AuthorizationResult {
    return this.#result;
  }

  override toString(): string {
    return isGranted(this.#result) ? 'permitAll' : 'denyAll';
  }
}
