import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Supplier } from '../../../lang/Functions.js';
import type { Authentication } from '../../core/Authentication.js';
import { AuthorizationManager } from '../AuthorizationManager.js';
import type { AuthorizationResult } from '../AuthorizationResult.js';

/** The base of our own managers, on which `verify` and `check` are known to be present. */
export abstract class BuiltInManager<T> extends AuthorizationManager<T> {}

// Methods, not properties, so that a subclass may override them with methods.
export interface BuiltInManager<T> {
  verify(authentication: Supplier<Authentication>, object: T): Awaitable<void>;
  /** @deprecated Use `authorize`. */
  check(authentication: Supplier<Authentication>, object: T): Awaitable<AuthorizationResult | null>;
}
