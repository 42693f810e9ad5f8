import { AuthenticationException } from '../../../core/AuthenticationException.js';

/** A SessionAuthenticationStrategy refused the login, usually for exceeding maximumSessions. */
export class SessionAuthenticationException extends AuthenticationException {}
