import { AuthenticationException } from '../../core/AuthenticationException.js';

/** The password is right, but is known to have leaked. */
export class CompromisedPasswordException extends AuthenticationException {}
