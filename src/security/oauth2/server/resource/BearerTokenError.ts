import { Assert } from '../../../../lang/Assert.js';
import type { HttpStatus } from '../../../../web/http/HttpStatus.js';
import { required } from '../../../web/internal/required.js';
import { OAuth2Error } from '../../core/OAuth2Error.js';
import { fitsChallenge } from './internal/challenges.js';

/** An OAuth2Error with the status and scope of its challenge. Its texts must keep to the characters that RFC 6750 allows. */
export class BearerTokenError extends OAuth2Error {
  readonly #httpStatus: HttpStatus;
  readonly #scope: string | null;

  constructor(
    errorCode: string,
    httpStatus: HttpStatus,
    description: string | null,
    errorUri: string | null,
    scope: string | null = null,
  ) {
    super(errorCode, description, errorUri);
    Assert.isTrue(
      [errorCode, description, errorUri, scope].every(fitsChallenge) && !errorUri?.includes(' '),
      'The texts of a BearerTokenError must be printable ASCII, with no double quote or backslash, and no space in the URI',
    );
    this.#httpStatus = required(httpStatus, 'HttpStatus');
    this.#scope = scope;
  }

  getHttpStatus(): HttpStatus {
    return this.#httpStatus;
  }

  getScope(): string | null {
    return this.#scope;
  }
}
