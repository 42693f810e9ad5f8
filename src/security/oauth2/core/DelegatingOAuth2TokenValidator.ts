import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { andThen, inTurn } from '../../../lang/internal/awaitables.js';
import { flatten } from '../../../lang/internal/collections.js';
import { Takes } from '../../../lang/internal/Takes.js';
import type { OAuth2Error } from './OAuth2Error.js';
import type { OAuth2Token } from './OAuth2Token.js';
import { OAuth2TokenValidator } from './OAuth2TokenValidator.js';
import { OAuth2TokenValidatorResult } from './OAuth2TokenValidatorResult.js';

type Validator<T extends OAuth2Token> = Lambda<OAuth2TokenValidator<T>, 'validate'>;

/** Runs validators in turn, and gathers their errors. */
@Implements(OAuth2TokenValidator)
export class DelegatingOAuth2TokenValidator<T extends OAuth2Token = OAuth2Token> implements OAuth2TokenValidator<T> {
  readonly #validators: OAuth2TokenValidator<T>[];
  #failOnError = false;

  constructor(...validators: (Validator<T> | Iterable<Validator<T>>)[]) {
    this.#validators = flatten<Validator<T>>(validators).map((validator) => OAuth2TokenValidator.of(validator));
  }

  validate(token: T): Awaitable<OAuth2TokenValidatorResult> {
    const errors: OAuth2Error[] = [];
    const gather = (result: OAuth2TokenValidatorResult): unknown => result.hasErrors() && errors.push(...result.getErrors());
    const done = inTurn(
      this.#validators,
      (validator) => (this.#failOnError && errors.length > 0) || andThen(validator.validate(token), gather),
    );
    return andThen(done, () =>
      errors.length > 0 ? OAuth2TokenValidatorResult.failure(errors) : OAuth2TokenValidatorResult.success(),
    );
  }

  /** Whether to stop at the first validator that fails. False by default. */
  @Takes(Boolean)
  setFailOnError(failOnError: boolean): void {
    this.#failOnError = failOnError;
  }
}
