import { ApplicationEvent } from '../../../context/ApplicationEvent.js';
import { Assert } from '../../../lang/Assert.js';
import type { Supplier } from '../../../lang/Functions.js';
import type { Authentication } from '../../core/Authentication.js';
import type { AuthorizationResult } from '../AuthorizationResult.js';

/** A decision was made about an object, which is the event's source. */
export class AuthorizationEvent<T = unknown> extends ApplicationEvent {
  readonly #authentication: Supplier<Authentication>;
  readonly #result: AuthorizationResult;

  constructor(authentication: Supplier<Authentication>, object: T, result: AuthorizationResult) {
    super(object);
    Assert.isTrue(typeof authentication === 'function', 'An AuthorizationEvent needs a function that gives the Authentication');
    this.#authentication = authentication;
    this.#result = result;
  }

  getAuthentication(): Supplier<Authentication> {
    return this.#authentication;
  }

  /** The request or method call. */
  getObject(): T {
    return this.getSource() as T;
  }

  getAuthorizationResult(): AuthorizationResult {
    return this.#result;
  }
}
