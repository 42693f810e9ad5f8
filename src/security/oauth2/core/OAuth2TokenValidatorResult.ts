import { flatten } from '../../../lang/internal/collections.js';
import type { OAuth2Error } from './OAuth2Error.js';

/** What a validator found: nothing, or some errors. */
export class OAuth2TokenValidatorResult {
  static readonly #SUCCESS = new OAuth2TokenValidatorResult([]);
  readonly #errors: readonly OAuth2Error[];

  private constructor(errors: OAuth2Error[]) {
    this.#errors = Object.freeze(errors);
  }

  static success(): OAuth2TokenValidatorResult {
    return OAuth2TokenValidatorResult.#SUCCESS;
  }

  /** With no errors, this is a success. */
  static failure(...errors: (OAuth2Error | Iterable<OAuth2Error>)[]): OAuth2TokenValidatorResult {
    return new OAuth2TokenValidatorResult(flatten(errors));
  }

  hasErrors(): boolean {
    return this.#errors.length > 0;
  }

  getErrors(): readonly OAuth2Error[] {
    return this.#errors;
  }
}
