import { AuthenticationException } from '../../core/AuthenticationException.js';

/** The token is unknown, used or expired. */
export class InvalidOneTimeTokenException extends AuthenticationException {}
