import { RuntimeException } from '../../../lang/Exceptions.js';
import { required } from '../../web/internal/required.js';
import type { OAuth2Error } from './OAuth2Error.js';

/** An authorization that failed with an OAuth2Error, whose text is the default message. */
export class OAuth2AuthorizationException extends RuntimeException {
  readonly #error: OAuth2Error;

  constructor(error: OAuth2Error, cause?: Error | null);
  constructor(error: OAuth2Error, message: string | null, cause?: unknown);
  constructor(error: OAuth2Error, detail?: string | Error | null, cause?: unknown) {
    super(typeof detail === 'string' ? detail : String(required(error, 'OAuth2Error')), detail instanceof Error ? detail : cause);
    this.#error = error;
  }

  getError(): OAuth2Error {
    return this.#error;
  }
}
