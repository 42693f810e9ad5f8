import type { Awaitable } from '../../../lang/Awaitable.js';
import { IllegalStateException } from '../../../lang/Exceptions.js';
import type { Supplier } from '../../../lang/Functions.js';
import { isPromise, requireSync } from '../../../lang/internal/awaitables.js';
import { describeType } from '../../../lang/internal/interfaces.js';
import type { Authentication } from '../../core/Authentication.js';
import type { AuthorizationManager } from '../AuthorizationManager.js';
import type { AuthorizationResult } from '../AuthorizationResult.js';

/** Whether the result grants. Only `true` does. */
export function isGranted(result: AuthorizationResult): boolean {
  return requireSync(result.isGranted(), result, 'isGranted') === true;
}

/**
 * What a manager answered, once awaited. Null abstains, which usually lets the caller through, so `undefined` from a forgotten
 * `return` is an error, as is a bare boolean.
 */
function checkedResult(answer: AuthorizationResult | null, manager: object): AuthorizationResult | null {
  if (answer === null || typeof (answer as Partial<AuthorizationResult> | undefined)?.isGranted === 'function') return answer;
  throw new IllegalStateException(
    `${describeType(manager)}.authorize() answered with ${describeType(answer)}. ` +
      'Return new AuthorizationDecision(granted), or null to abstain.',
  );
}

/** Asks a manager, and checks its answer. */
export function decide<T>(
  manager: AuthorizationManager<T>,
  authentication: Supplier<Authentication>,
  object: T,
): Awaitable<AuthorizationResult | null> {
  const answer = manager.authorize(authentication, object);
  return isPromise(answer) ? answer.then((result) => checkedResult(result, manager)) : checkedResult(answer, manager);
}

/** A manager, matcher or result as diagnostics name it: by its own `toString`, or else by its class. */
export function describe(value: { toString(): string }): string {
  return value.toString === Object.prototype.toString ? describeType(value) : value.toString();
}
