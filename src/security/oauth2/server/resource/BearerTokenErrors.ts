import { HttpStatus } from '../../../../web/http/HttpStatus.js';
import { INVALID_TOKEN_URI } from '../../jwt/internal/verdicts.js';
import { BearerTokenError } from './BearerTokenError.js';
import { BearerTokenErrorCodes } from './BearerTokenErrorCodes.js';
import { fitsChallenge } from './internal/challenges.js';

/** The standard errors. A message with characters that a challenge cannot hold is replaced by a general one. */
export abstract class BearerTokenErrors {
  static invalidRequest(message: string | null): BearerTokenError {
    return new BearerTokenError(
      BearerTokenErrorCodes.INVALID_REQUEST,
      HttpStatus.BAD_REQUEST,
      fitsChallenge(message) ? message : 'The request is not valid',
      INVALID_TOKEN_URI,
    );
  }

  static invalidToken(message: string | null): BearerTokenError {
    return new BearerTokenError(
      BearerTokenErrorCodes.INVALID_TOKEN,
      HttpStatus.UNAUTHORIZED,
      fitsChallenge(message) ? message : 'The token is not valid',
      INVALID_TOKEN_URI,
    );
  }

  static insufficientScope(message: string | null, scope: string | null): BearerTokenError {
    const fits = fitsChallenge(message) && fitsChallenge(scope);
    return new BearerTokenError(
      BearerTokenErrorCodes.INSUFFICIENT_SCOPE,
      HttpStatus.FORBIDDEN,
      fits ? message : 'The token lacks a scope',
      INVALID_TOKEN_URI,
      fits ? scope : null,
    );
  }
}
