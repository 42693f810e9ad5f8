import { Assert } from '../../lang/Assert.js';
import { Implements } from '../../lang/Implements.js';
import { AuthorizationResult } from './AuthorizationResult.js';
import type { RequiredFactorError } from './RequiredFactorError.js';

/** Grants when no required factor is missing or too old. */
@Implements(AuthorizationResult)
export class FactorAuthorizationDecision implements AuthorizationResult {
  readonly #errors: readonly RequiredFactorError[];

  constructor(factorErrors: Iterable<RequiredFactorError>) {
    this.#errors = Object.freeze([...factorErrors]);
    Assert.noNullElements(this.#errors, 'The errors of a FactorAuthorizationDecision cannot include null');
  }

  getFactorErrors(): readonly RequiredFactorError[] {
    return this.#errors;
  }

  isGranted(): boolean {
    return this.#errors.length === 0;
  }

  toString(): string {
    return `FactorAuthorizationDecision [granted=${this.isGranted()}, errors=[${this.#errors.join(', ')}]]`;
  }
}
