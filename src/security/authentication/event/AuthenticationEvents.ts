import { ApplicationEvent } from '../../../context/ApplicationEvent.js';
import { Assert } from '../../../lang/Assert.js';
import type { Class } from '../../../lang/Class.js';
import type { Authentication } from '../../core/Authentication.js';
import type { AuthenticationException } from '../../core/AuthenticationException.js';

/** The root of the events about logging in and out. Its source is the Authentication. */
export abstract class AbstractAuthenticationEvent extends ApplicationEvent {
  constructor(authentication: Authentication) {
    super(authentication);
  }

  getAuthentication(): Authentication {
    return this.getSource() as Authentication;
  }
}

/** A manager accepted a login. */
export class AuthenticationSuccessEvent extends AbstractAuthenticationEvent {}

/** A filter logged a user in, by a form or a remember-me cookie for instance. It follows the AuthenticationSuccessEvent. */
export class InteractiveAuthenticationSuccessEvent extends AbstractAuthenticationEvent {
  readonly #generatedBy: Class;

  constructor(authentication: Authentication, generatedBy: Class) {
    super(authentication);
    Assert.notNull(generatedBy, 'The class that generated the event is required');
    this.#generatedBy = generatedBy;
  }

  getGeneratedBy(): Class {
    return this.#generatedBy;
  }
}

/** A user logged out. */
export class LogoutSuccessEvent extends AbstractAuthenticationEvent {}

/** A manager refused a login. The Authentication is the attempt, password included. */
export abstract class AbstractAuthenticationFailureEvent extends AbstractAuthenticationEvent {
  readonly #exception: AuthenticationException;

  constructor(authentication: Authentication, exception: AuthenticationException) {
    super(authentication);
    Assert.notNull(exception, 'A failure event needs its exception');
    this.#exception = exception;
  }

  getException(): AuthenticationException {
    return this.#exception;
  }
}

/** The name or the password was wrong. */
export class AuthenticationFailureBadCredentialsEvent extends AbstractAuthenticationFailureEvent {}

/** The password has run out. */
export class AuthenticationFailureCredentialsExpiredEvent extends AbstractAuthenticationFailureEvent {}

/** The account is switched off. */
export class AuthenticationFailureDisabledEvent extends AbstractAuthenticationFailureEvent {}

/** The account has run out. */
export class AuthenticationFailureExpiredEvent extends AbstractAuthenticationFailureEvent {}

/** The account is locked. */
export class AuthenticationFailureLockedEvent extends AbstractAuthenticationFailureEvent {}

/** No provider takes the token. */
export class AuthenticationFailureProviderNotFoundEvent extends AbstractAuthenticationFailureEvent {}

/** A ticket came through a proxy that is not trusted. */
export class AuthenticationFailureProxyUntrustedEvent extends AbstractAuthenticationFailureEvent {}

/** Something that the login depends on failed. */
export class AuthenticationFailureServiceExceptionEvent extends AbstractAuthenticationFailureEvent {}
