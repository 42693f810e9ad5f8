import { IllegalArgumentException } from '../../lang/Exceptions.js';
import { Implements } from '../../lang/Implements.js';
import { isPromise } from '../../lang/internal/awaitables.js';
import { describeType } from '../../lang/internal/interfaces.js';
import { AuthorizationResult } from './AuthorizationResult.js';

/** A plain yes or no. */
@Implements(AuthorizationResult)
export class AuthorizationDecision implements AuthorizationResult {
  readonly #granted: boolean;

  /** Takes a boolean only, so that a promise that was not awaited cannot grant. */
  constructor(granted: boolean) {
    if (typeof granted !== 'boolean') {
      const given: unknown = granted;
      if (isPromise(given)) given.then(undefined, () => undefined);
      throw new IllegalArgumentException(
        `An AuthorizationDecision takes true or false, but got ${describeType(given)}. Await a promise, and compare other values.`,
      );
    }
    this.#granted = granted;
  }

  isGranted(): boolean {
    return this.#granted;
  }

  toString(): string {
    return `${this.constructor.name} [granted=${this.#granted}]`;
  }
}
