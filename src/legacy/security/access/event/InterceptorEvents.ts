import { ApplicationEvent } from '../../../../context/ApplicationEvent.js';
import type { AccessDeniedException } from '../../../../security/access/AccessDeniedException.js';
import type { AuthenticationCredentialsNotFoundException } from '../../../../security/authentication/AuthenticationExceptions.js';
import type { Authentication } from '../../../../security/core/Authentication.js';
import type { ConfigAttribute } from '../ConfigAttribute.js';

/**
 * What an AbstractSecurityInterceptor publishes. The source is the secured object.
 * @deprecated Use AuthorizationEvent.
 */
export abstract class AbstractAuthorizationEvent extends ApplicationEvent {}

/**
 * No rule covers the object.
 * @deprecated Give every request a rule, and use AuthorizationGrantedEvent.
 */
export class PublicInvocationEvent extends AbstractAuthorizationEvent {}

abstract class RuleEvent extends AbstractAuthorizationEvent {
  readonly #attributes: readonly ConfigAttribute[];

  constructor(secureObject: unknown, attributes: readonly ConfigAttribute[]) {
    super(secureObject);
    this.#attributes = attributes;
  }

  getConfigAttributes(): readonly ConfigAttribute[] {
    return this.#attributes;
  }
}

abstract class DecisionEvent extends RuleEvent {
  readonly #authentication: Authentication;

  constructor(secureObject: unknown, attributes: readonly ConfigAttribute[], authentication: Authentication) {
    super(secureObject, attributes);
    this.#authentication = authentication;
  }

  getAuthentication(): Authentication {
    return this.#authentication;
  }
}

/**
 * Access was granted. Published only after `setPublishAuthorizationSuccess(true)`.
 * @deprecated Use AuthorizationGrantedEvent.
 */
export class AuthorizedEvent extends DecisionEvent {}

/**
 * Access was denied.
 * @deprecated Use AuthorizationDeniedEvent.
 */
export class AuthorizationFailureEvent extends DecisionEvent {
  readonly #denial: AccessDeniedException;

  constructor(
    secureObject: unknown,
    attributes: readonly ConfigAttribute[],
    authentication: Authentication,
    denial: AccessDeniedException,
  ) {
    super(secureObject, attributes, authentication);
    this.#denial = denial;
  }

  getAccessDeniedException(): AccessDeniedException {
    return this.#denial;
  }
}

/**
 * A rule applied, but the SecurityContext held nobody, not even an anonymous user.
 * @deprecated Use AuthorizationDeniedEvent.
 */
export class AuthenticationCredentialsNotFoundEvent extends RuleEvent {
  readonly #failure: AuthenticationCredentialsNotFoundException;

  constructor(
    secureObject: unknown,
    attributes: readonly ConfigAttribute[],
    failure: AuthenticationCredentialsNotFoundException,
  ) {
    super(secureObject, attributes);
    this.#failure = failure;
  }

  getCredentialsNotFoundException(): AuthenticationCredentialsNotFoundException {
    return this.#failure;
  }
}
