import { AuthenticationException } from '../../../core/AuthenticationException.js';

/** A SessionAuthenticationStrategy refused the login, usually because the user has too many sessions. */
export class SessionAuthenticationException extends AuthenticationException {}
