import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Supplier } from '../../../lang/Functions.js';
import type { Authentication } from '../../core/Authentication.js';
import { AuthorizationManager } from '../AuthorizationManager.js';

/** The base of our own managers, on which `verify` and `check` are known to be present. */
export abstract class BuiltInManager<T> extends AuthorizationManager<T> {
  declare verify: (authentication: Supplier<Authentication>, object: T) => Awaitable<void>;
  /** @deprecated Use `authorize`. */
  declare check: AuthorizationManager<T>['authorize'];
}
