import { AuthenticationException } from '../../../../core/AuthenticationException.js';
import type { Saml2Error } from '../../../core/Saml2Error.js';

/** A SAML login was refused. */
export class Saml2AuthenticationException extends AuthenticationException {
  readonly #error: Saml2Error;

  constructor(error: Saml2Error, cause?: unknown);
  constructor(error: Saml2Error, message: string, cause?: unknown);
  constructor(error: Saml2Error, detail?: unknown, cause?: unknown) {
    super(
      typeof detail === 'string' ? detail : (error.getDescription() ?? error.getErrorCode()),
      typeof detail === 'string' ? cause : detail,
    );
    this.#error = error;
  }

  getSaml2Error(): Saml2Error {
    return this.#error;
  }
}
