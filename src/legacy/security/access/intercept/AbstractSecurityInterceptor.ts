import type { ApplicationEvent } from '../../../../context/ApplicationEvent.js';
import type { ApplicationEventPublisher } from '../../../../context/ApplicationEventPublisher.js';
import { ApplicationEventPublisherAware } from '../../../../context/ApplicationEventPublisherAware.js';
import { InitializingBean } from '../../../../context/beans/factory/InitializingBean.js';
import type { MessageSource } from '../../../../context/MessageSource.js';
import { MessageSourceAware } from '../../../../context/MessageSourceAware.js';
import { MessageSourceAccessor } from '../../../../context/support/MessageSourceAccessor.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Class } from '../../../../lang/Class.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import { andThen, isPromise, requireSync, tryCatch } from '../../../../lang/internal/awaitables.js';
import { mustAwait } from '../../../../lang/internal/ignoredChecks.js';
import { describeType } from '../../../../lang/internal/interfaces.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { Log } from '../../../../lang/Log.js';
import { LogFactory } from '../../../../lang/LogFactory.js';
import { AccessDeniedException } from '../../../../security/access/AccessDeniedException.js';
import {
  AuthenticationCredentialsNotFoundException,
  AuthenticationServiceException,
} from '../../../../security/authentication/AuthenticationExceptions.js';
import { AuthenticationManager } from '../../../../security/authentication/AuthenticationManager.js';
import type { Authentication } from '../../../../security/core/Authentication.js';
import { SecurityContextHolder } from '../../../../security/core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../../../security/core/context/SecurityContextHolderStrategy.js';
import { SpringSecurityMessageSource } from '../../../../security/core/SpringSecurityMessageSource.js';
import { noteDenial } from '../../../../security/diagnostics/internal/denials.js';
import { FilterInvocation } from '../../../../security/web/FilterInvocation.js';
import { required } from '../../../../security/web/internal/required.js';
import type { AccessDecisionManager } from '../AccessDecisionManager.js';
import type { ConfigAttribute } from '../ConfigAttribute.js';
import {
  AuthenticationCredentialsNotFoundEvent,
  AuthorizationFailureEvent,
  AuthorizedEvent,
  PublicInvocationEvent,
} from '../event/InterceptorEvents.js';
import { decideBy } from '../internal/decisions.js';
import { describeAttributes, isSupported } from '../internal/isSupported.js';
import type { SecurityMetadataSource } from '../SecurityMetadataSource.js';
import { InterceptorStatusToken } from './InterceptorStatusToken.js';

/**
 * Looks up what an object requires, and has an AccessDecisionManager decide. An object that requires nothing is open.
 * @deprecated Use AuthorizationFilter, or `@EnableMethodSecurity`.
 */
@Implements(InitializingBean, ApplicationEventPublisherAware, MessageSourceAware)
export abstract class AbstractSecurityInterceptor
  implements InitializingBean, ApplicationEventPublisherAware, MessageSourceAware
{
  protected readonly logger: Log = LogFactory.getLog(this.constructor);
  protected messages: MessageSourceAccessor = SpringSecurityMessageSource.getAccessor();
  #holderStrategy = SecurityContextHolder.getContextHolderStrategy();
  #decisionManager: AccessDecisionManager | null = null;
  #authenticationManager = AuthenticationManager.of(() => {
    throw new AuthenticationServiceException(`${describeType(this)} cannot check a login. Call setAuthenticationManager on it.`);
  });
  #publisher: ApplicationEventPublisher | null = null;
  #alwaysReauthenticate = false;
  #rejectPublicInvocations = false;
  #validateConfigAttributes = true;
  #publishSuccess = false;

  abstract getSecureObjectClass(): Class;

  abstract obtainSecurityMetadataSource(): SecurityMetadataSource;

  afterPropertiesSet(): Awaitable<void> {
    const [manager, source, type] = [this.#decider(), this.obtainSecurityMetadataSource(), this.getSecureObjectClass()];
    Assert.notNull(source, () => `${describeType(this)} has no rules. Give it a SecurityMetadataSource.`);
    for (const part of [source, manager]) {
      Assert.isTrue(
        isSupported<Class>(part, type),
        () => `${describeType(part)} does not support ${type.name}. Have its supports(), and each voter's, accept that class.`,
      );
    }
    if (!this.#validateConfigAttributes) return;
    const all = requireSync(source.getAllConfigAttributes(), source, 'getAllConfigAttributes') ?? [];
    const unknown = all.filter((attribute) => !isSupported(manager, attribute));
    Assert.isTrue(
      unknown.length === 0,
      () => `${describeType(manager)} supports none of ${describeAttributes(unknown)}. Correct them, or add a voter that does.`,
    );
  }

  getAccessDecisionManager(): AccessDecisionManager {
    return this.#decisionManager as AccessDecisionManager;
  }

  setAccessDecisionManager(accessDecisionManager: AccessDecisionManager): void {
    this.#decisionManager = required(accessDecisionManager, 'AccessDecisionManager');
  }

  getAuthenticationManager(): AuthenticationManager {
    return this.#authenticationManager;
  }

  /** Checks an Authentication that is not yet marked as authenticated. */
  setAuthenticationManager(authenticationManager: Lambda<AuthenticationManager, 'authenticate'>): void {
    this.#authenticationManager = AuthenticationManager.of(authenticationManager);
  }

  isAlwaysReauthenticate(): boolean {
    return this.#alwaysReauthenticate;
  }

  /** Whether the login is checked again each time. False by default. */
  @Takes(Boolean)
  setAlwaysReauthenticate(alwaysReauthenticate: boolean): void {
    this.#alwaysReauthenticate = alwaysReauthenticate;
  }

  isRejectPublicInvocations(): boolean {
    return this.#rejectPublicInvocations;
  }

  /** Whether an object with no rule is an IllegalArgumentException. False by default. */
  @Takes(Boolean)
  setRejectPublicInvocations(rejectPublicInvocations: boolean): void {
    this.#rejectPublicInvocations = rejectPublicInvocations;
  }

  isValidateConfigAttributes(): boolean {
    return this.#validateConfigAttributes;
  }

  /** Whether an attribute that nothing supports stops start-up. True by default. */
  @Takes(Boolean)
  setValidateConfigAttributes(validateConfigAttributes: boolean): void {
    this.#validateConfigAttributes = validateConfigAttributes;
  }

  /** Whether each grant is published as an AuthorizedEvent. False by default. */
  @Takes(Boolean)
  setPublishAuthorizationSuccess(publishAuthorizationSuccess: boolean): void {
    this.#publishSuccess = publishAuthorizationSuccess;
  }

  setApplicationEventPublisher(publisher: ApplicationEventPublisher): void {
    this.#publisher = publisher;
  }

  setMessageSource(messageSource: MessageSource): void {
    this.messages = new MessageSourceAccessor(messageSource);
  }

  setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    this.#holderStrategy = required(strategy, 'SecurityContextHolderStrategy');
  }

  /** Throws to refuse, so await it before going on. Null for an object with no rule. */
  protected beforeInvocation(object: unknown): Awaitable<InterceptorStatusToken | null> {
    Assert.isInstanceOf(this.getSecureObjectClass(), object, 'This interceptor guards another kind of object');
    const outcome = andThen(this.obtainSecurityMetadataSource().getAttributes(object), (found) => {
      const attributes = [...(found ?? [])];
      if (attributes.length === 0) return this.#admitPublic(object);
      const decided = andThen(this.#caller(object, attributes), (caller) => this.#authorize(caller, object, attributes));
      return andThen(decided, () => new InterceptorStatusToken(this.#holderStrategy.getContext(), false, attributes, object));
    });
    return mustAwait('beforeInvocation', outcome);
  }

  /** Runs after the invocation, however it ended. */
  protected finallyInvocation(token: InterceptorStatusToken | null): void {
    // A promise is the outcome of a beforeInvocation that was not awaited, which the chain enforces and reports.
    if (!isPromise(token) && token?.isContextHolderRefreshRequired()) this.#holderStrategy.setContext(token.getSecurityContext());
  }

  /** Runs after an invocation that succeeded, and gives what its caller is to get. */
  protected afterInvocation(token: InterceptorStatusToken | null, returnedObject: unknown): unknown {
    if (token !== null) this.finallyInvocation(token);
    return returnedObject;
  }

  #decider(): AccessDecisionManager {
    Assert.notNull(
      this.#decisionManager,
      () => `${describeType(this)} has nothing to decide with. Call setAccessDecisionManager.`,
    );
    return this.#decisionManager;
  }

  #admitPublic(object: unknown): Awaitable<null> {
    Assert.isTrue(
      !this.#rejectPublicInvocations,
      () => `No rule covers ${String(object)}, and rejectPublicInvocations is on. Add a rule for it.`,
    );
    return andThen(this.#publisher?.publishEvent(new PublicInvocationEvent(object)), () => null);
  }

  #caller(object: unknown, attributes: readonly ConfigAttribute[]): Awaitable<Authentication> {
    const current = this.#holderStrategy.getContext().getAuthentication();
    if (current == null) {
      const failure = new AuthenticationCredentialsNotFoundException(
        this.messages.getMessage('AbstractSecurityInterceptor.authenticationNotFound', 'A rule applies, but there is no caller'),
      );
      return this.#fail(new AuthenticationCredentialsNotFoundEvent(object, attributes, failure), failure);
    }
    if (current.isAuthenticated() === true && !this.#alwaysReauthenticate) return current;
    return andThen(this.#authenticationManager.authenticate(current), (checked) => {
      Assert.state(checked != null, 'The AuthenticationManager answered with nothing. It must return the user, or throw.');
      const context = this.#holderStrategy.createEmptyContext();
      context.setAuthentication(checked);
      this.#holderStrategy.setContext(context);
      return checked;
    });
  }

  #authorize(caller: Authentication, object: unknown, attributes: readonly ConfigAttribute[]): Awaitable<void> {
    const decided = tryCatch(
      () => decideBy(this.#decider(), caller, object, attributes),
      (failure) => {
        if (!(failure instanceof AccessDeniedException)) throw failure;
        this.#explain(object, attributes);
        return this.#fail(new AuthorizationFailureEvent(object, attributes, caller, failure), failure);
      },
    );
    if (!this.#publishSuccess) return decided;
    return andThen(decided, () => this.#publisher?.publishEvent(new AuthorizedEvent(object, attributes, caller)));
  }

  #explain(object: unknown, attributes: readonly ConfigAttribute[]): void {
    const toString = (): string => `the rule ${describeAttributes(attributes)}`;
    if (!(object instanceof FilterInvocation)) return this.logger.debug(() => `Denied ${describeType(object)} by ${toString()}`);
    const denial = { isGranted: () => false, toString };
    noteDenial(this, object.getRequest(), Object.assign({ authorize: () => denial }, { toString }), denial, this.#holderStrategy);
  }

  #fail(event: ApplicationEvent, failure: Error): Awaitable<never> {
    return andThen(this.#publisher?.publishEvent(event), () => {
      throw failure;
    });
  }
}
