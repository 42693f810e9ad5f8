import { AuthenticationException } from '../../core/AuthenticationException.js';
import { required } from '../../web/internal/required.js';
import { OAuth2Error } from './OAuth2Error.js';

/** A login that failed with an OAuth2Error. The message defaults to the cause's, or else to the error's description. */
export class OAuth2AuthenticationException extends AuthenticationException {
  readonly #error: OAuth2Error;

  constructor(error: OAuth2Error | string, cause?: Error | null);
  constructor(error: OAuth2Error, message: string | null, cause?: unknown);
  constructor(error: OAuth2Error | string, detail?: string | Error | null, cause?: unknown) {
    const described = typeof error === 'string' ? new OAuth2Error(error) : required(error, 'OAuth2Error');
    super(
      detail instanceof Error ? detail.message : (detail ?? described.getDescription()),
      detail instanceof Error ? detail : cause,
    );
    this.#error = described;
  }

  getError(): OAuth2Error {
    return this.#error;
  }
}
