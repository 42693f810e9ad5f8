import { AuthenticationException } from '../core/AuthenticationException.js';

/** The name or the password is wrong. */
export class BadCredentialsException extends AuthenticationException {}

/** The account exists, but its state forbids a login. No further provider is asked. */
export abstract class AccountStatusException extends AuthenticationException {}

/** The account has run out. */
export class AccountExpiredException extends AccountStatusException {}

/** The password is right, but has run out. */
export class CredentialsExpiredException extends AccountStatusException {}

/** The account is switched off. */
export class DisabledException extends AccountStatusException {}

/** The account is locked. */
export class LockedException extends AccountStatusException {}

/** A login could not be decided, because something that it depends on failed. */
export class AuthenticationServiceException extends AuthenticationException {}

/** A login could not be decided, because a part of this application failed. No further provider is asked. */
export class InternalAuthenticationServiceException extends AuthenticationServiceException {}

/** The security context holds no Authentication at all. */
export class AuthenticationCredentialsNotFoundException extends AuthenticationException {}

/** The user is anonymous or only remembered, and must log in properly. */
export class InsufficientAuthenticationException extends AuthenticationException {}

/** No provider takes this kind of token. */
export class ProviderNotFoundException extends AuthenticationException {}
