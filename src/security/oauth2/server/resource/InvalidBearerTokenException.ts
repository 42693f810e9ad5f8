import { OAuth2AuthenticationException } from '../../core/OAuth2AuthenticationException.js';
import { BearerTokenErrors } from './BearerTokenErrors.js';

/** A bad token, which is answered with 401 and `invalid_token`. The client sees the description. */
export class InvalidBearerTokenException extends OAuth2AuthenticationException {
  constructor(description: string, cause?: unknown) {
    super(BearerTokenErrors.invalidToken(description), description, cause);
  }
}
