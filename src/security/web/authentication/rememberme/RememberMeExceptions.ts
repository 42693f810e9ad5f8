import { AuthenticationException } from '../../../core/AuthenticationException.js';

/** A remember-me cookie could not log its user in. */
export class RememberMeAuthenticationException extends AuthenticationException {}

/** The cookie is malformed, has expired, or has the wrong signature. */
export class InvalidCookieException extends RememberMeAuthenticationException {}

/** A known series came with an outdated token, so two clients have held the same cookie. */
export class CookieTheftException extends RememberMeAuthenticationException {}
