import { ApplicationEventPublisher } from '../../context/ApplicationEventPublisher.js';
import { ApplicationEventPublisherAware } from '../../context/ApplicationEventPublisherAware.js';
import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import type { Class } from '../../lang/Class.js';
import type { Lambda } from '../../lang/Functions.js';
import { Implements } from '../../lang/Implements.js';
import { Takes } from '../../lang/internal/Takes.js';
import type { Authentication } from '../core/Authentication.js';
import { AuthenticationException } from '../core/AuthenticationException.js';
import { UsernameNotFoundException } from '../core/userdetails/UsernameNotFoundException.js';
import { AuthenticationEventPublisher } from './AuthenticationEventPublisher.js';
import {
  AccountExpiredException,
  AuthenticationServiceException,
  BadCredentialsException,
  CredentialsExpiredException,
  DisabledException,
  LockedException,
  ProviderNotFoundException,
} from './AuthenticationExceptions.js';
import {
  AbstractAuthenticationFailureEvent,
  AuthenticationFailureBadCredentialsEvent,
  AuthenticationFailureCredentialsExpiredEvent,
  AuthenticationFailureDisabledEvent,
  AuthenticationFailureExpiredEvent,
  AuthenticationFailureLockedEvent,
  AuthenticationFailureProviderNotFoundEvent,
  AuthenticationFailureServiceExceptionEvent,
  AuthenticationSuccessEvent,
} from './event/AuthenticationEvents.js';

type FailureEventClass = new (
  authentication: Authentication,
  exception: AuthenticationException,
) => AbstractAuthenticationFailureEvent;

/** Turns logins into application events. A failure's event goes by the exact class of its exception, as in Spring. */
@Implements(AuthenticationEventPublisher, ApplicationEventPublisherAware)
export class DefaultAuthenticationEventPublisher implements AuthenticationEventPublisher, ApplicationEventPublisherAware {
  readonly #events = new Map<Class | string, FailureEventClass>([
    [BadCredentialsException, AuthenticationFailureBadCredentialsEvent],
    [UsernameNotFoundException, AuthenticationFailureBadCredentialsEvent],
    [AccountExpiredException, AuthenticationFailureExpiredEvent],
    [ProviderNotFoundException, AuthenticationFailureProviderNotFoundEvent],
    [DisabledException, AuthenticationFailureDisabledEvent],
    [LockedException, AuthenticationFailureLockedEvent],
    [AuthenticationServiceException, AuthenticationFailureServiceExceptionEvent],
    [CredentialsExpiredException, AuthenticationFailureCredentialsExpiredEvent],
    ['InvalidBearerTokenException', AuthenticationFailureBadCredentialsEvent],
  ]);
  #defaultEvent: FailureEventClass | null = null;
  #publisher: ApplicationEventPublisher | null;

  constructor(applicationEventPublisher?: Lambda<ApplicationEventPublisher, 'publishEvent'>) {
    this.#publisher = applicationEventPublisher === undefined ? null : ApplicationEventPublisher.of(applicationEventPublisher);
  }

  publishAuthenticationSuccess(authentication: Authentication): Awaitable<void> {
    return this.#publisher?.publishEvent(new AuthenticationSuccessEvent(authentication));
  }

  publishAuthenticationFailure(exception: AuthenticationException, authentication: Authentication): Awaitable<void> {
    const { constructor } = exception;
    const FailureEvent = this.#events.get(constructor) ?? this.#events.get(constructor.name) ?? this.#defaultEvent;
    return FailureEvent ? this.#publisher?.publishEvent(new FailureEvent(authentication, exception)) : undefined;
  }

  setApplicationEventPublisher(applicationEventPublisher: ApplicationEventPublisher): void {
    this.#publisher = ApplicationEventPublisher.of(applicationEventPublisher);
  }

  /** Adds or replaces the event for each exception class. */
  setAdditionalExceptionMappings(
    mappings: Iterable<readonly [Class<AuthenticationException>, Class<AbstractAuthenticationFailureEvent>]>,
  ): void {
    const entries = [...mappings];
    Assert.notEmpty(entries, 'Give at least one exception class and its event class');
    for (const [exception, event] of entries) {
      Assert.isTrue(
        exception?.prototype instanceof AuthenticationException,
        'Each key must be a subclass of AuthenticationException',
      );
      this.#events.set(exception, requireEventClass(event));
    }
  }

  /** The event for an exception that has none of its own. Without it, such a failure is not published. */
  @Takes(Function)
  setDefaultAuthenticationFailureEvent(eventClass: Class<AbstractAuthenticationFailureEvent>): void {
    this.#defaultEvent = requireEventClass(eventClass);
  }
}

function requireEventClass(type: Class): FailureEventClass {
  Assert.isTrue(
    type?.prototype instanceof AbstractAuthenticationFailureEvent,
    'A failure event must be a subclass of AbstractAuthenticationFailureEvent',
  );
  return type as FailureEventClass;
}
