import { InitializingBean } from '../../context/beans/factory/InitializingBean.js';
import type { MessageSource } from '../../context/MessageSource.js';
import { MessageSourceAware } from '../../context/MessageSourceAware.js';
import { MessageSourceAccessor } from '../../context/support/MessageSourceAccessor.js';
import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda } from '../../lang/Functions.js';
import { Implements } from '../../lang/Implements.js';
import { andThen, requireSync, tryCatch } from '../../lang/internal/awaitables.js';
import { mustAwait } from '../../lang/internal/ignoredChecks.js';
import { describeType, hasMethodsOf } from '../../lang/internal/interfaces.js';
import { Takes } from '../../lang/internal/Takes.js';
import { LogFactory } from '../../lang/LogFactory.js';
import { Authentication } from '../core/Authentication.js';
import { AuthenticationException } from '../core/AuthenticationException.js';
import { CredentialsContainer } from '../core/CredentialsContainer.js';
import { SpringSecurityMessageSource } from '../core/SpringSecurityMessageSource.js';
import { AbstractAuthenticationToken } from './AbstractAuthenticationToken.js';
import { AuthenticationEventPublisher } from './AuthenticationEventPublisher.js';
import {
  AccountStatusException,
  InternalAuthenticationServiceException,
  ProviderNotFoundException,
} from './AuthenticationExceptions.js';
import { AuthenticationManager } from './AuthenticationManager.js';
import { AuthenticationProvider } from './AuthenticationProvider.js';

const logger = LogFactory.getLog('vernal.security.authentication.ProviderManager');

const rejectWith = (failure: unknown): Promise<never> => Promise.reject(failure as Error);

/**
 * Asks its providers in turn, and then its parent. The first to accept wins; if none does, the last refusal is thrown.
 * An AccountStatusException or InternalAuthenticationServiceException ends the search at once.
 */
@Implements(AuthenticationManager, MessageSourceAware, InitializingBean)
export class ProviderManager implements AuthenticationManager, MessageSourceAware, InitializingBean {
  protected messages: MessageSourceAccessor = SpringSecurityMessageSource.getAccessor();
  readonly #providers: AuthenticationProvider[];
  readonly #parent: AuthenticationManager | null;
  #events: AuthenticationEventPublisher | null = null;
  #eraseCredentials = true;

  constructor(...providers: AuthenticationProvider[]);
  constructor(providers: Iterable<AuthenticationProvider>, parent?: Lambda<AuthenticationManager, 'authenticate'> | null);
  constructor(...given: unknown[]) {
    const [first, parent] = given;
    const listed = typeof first === 'object' && first !== null && Symbol.iterator in first;
    this.#providers = (listed ? [...(first as Iterable<unknown>)] : given) as AuthenticationProvider[];
    this.#parent = listed && parent != null ? AuthenticationManager.of(parent as AuthenticationManager) : null;
    this.#checkState();
  }

  afterPropertiesSet(): void {
    this.#checkState();
  }

  /** A success comes at once if the provider and the listeners answer at once, as for a JWT. A failure is always a rejection. */
  authenticate(authentication: Authentication): Awaitable<Authentication> {
    const outcome = tryCatch(() => this.#askProviders(authentication, 0, null), rejectWith);
    return mustAwait('AuthenticationManager.authenticate', outcome);
  }

  /** The list itself, so a change to it takes effect. */
  getProviders(): AuthenticationProvider[] {
    return this.#providers;
  }

  setMessageSource(messageSource: MessageSource): void {
    this.messages = new MessageSourceAccessor(messageSource);
  }

  /** Without one, no events are published. */
  setAuthenticationEventPublisher(eventPublisher: AuthenticationEventPublisher): void {
    Assert.isInstanceOf(AuthenticationEventPublisher, eventPublisher);
    this.#events = eventPublisher;
  }

  /** Whether the result, and the user in it, lose their password. True by default. */
  @Takes(Boolean)
  setEraseCredentialsAfterAuthentication(eraseSecretData: boolean): void {
    this.#eraseCredentials = eraseSecretData;
  }

  isEraseCredentialsAfterAuthentication(): boolean {
    return this.#eraseCredentials;
  }

  #askProviders(
    authentication: Authentication,
    index: number,
    refusal: AuthenticationException | null,
  ): Awaitable<Authentication> {
    const provider = this.getProviders()[index];
    if (!provider) return this.#fallBack(authentication, refusal);
    const next = (last = refusal): Awaitable<Authentication> => this.#askProviders(authentication, index + 1, last);
    if (requireSync(provider.supports(authentication.constructor), provider, 'supports') !== true) return next();
    let refused: AuthenticationException | null = null;
    const answer = tryCatch(
      () => provider.authenticate(authentication),
      (failure) => {
        if (!(failure instanceof AuthenticationException)) throw failure;
        logger.debug(() => `${describeType(provider)} refused the login with ${failure.name}`);
        if (failure instanceof AccountStatusException || failure instanceof InternalAuthenticationServiceException) {
          return this.#refuse(failure, authentication);
        }
        failure.setAuthenticationRequest(authentication);
        refused = failure;
        return null;
      },
    );
    return andThen(answer, (result) =>
      result == null ? next(refused ?? refusal) : this.#accept(result, authentication, provider),
    );
  }

  #accept(result: Authentication, authentication: Authentication, provider: AuthenticationProvider): Awaitable<Authentication> {
    if (result instanceof AbstractAuthenticationToken && result.getDetails() == null)
      result.setDetails(authentication.getDetails());
    this.#finish(result, provider);
    return andThen(this.#events?.publishAuthenticationSuccess(result), () => result);
  }

  async #fallBack(authentication: Authentication, refusal: AuthenticationException | null): Promise<Authentication> {
    return (
      (await this.#askParent(authentication)) ?? this.#refuse(refusal ?? this.#noProviderFor(authentication), authentication)
    );
  }

  /** The parent publishes its own events, so neither its result nor its refusal is published again. */
  async #askParent(authentication: Authentication): Promise<Authentication | null> {
    if (!this.#parent) return null;
    try {
      const result = await this.#parent.authenticate(authentication);
      if (result != null) this.#finish(result, this.#parent);
      return result;
    } catch (failure) {
      if (failure instanceof ProviderNotFoundException) return null;
      throw failure;
    }
  }

  #finish(result: Authentication, source: object): void {
    Assert.state(
      result instanceof Authentication,
      () => `${describeType(source)}.authenticate() must give an Authentication or null, but gave ${describeType(result)}`,
    );
    if (this.#eraseCredentials && result instanceof CredentialsContainer) result.eraseCredentials();
  }

  async #refuse(refusal: AuthenticationException, authentication: Authentication): Promise<never> {
    refusal.setAuthenticationRequest(authentication);
    await this.#events?.publishAuthenticationFailure(refusal, authentication);
    throw refusal;
  }

  #noProviderFor(authentication: Authentication): ProviderNotFoundException {
    const fallback = 'No provider took the {0}. Add an AuthenticationProvider that supports it.';
    return new ProviderNotFoundException(
      this.messages.getMessage('ProviderManager.providerNotFound', [describeType(authentication)], fallback),
    );
  }

  #checkState(): void {
    Assert.isTrue(this.#parent !== null || this.#providers.length > 0, 'A ProviderManager needs a provider or a parent');
    for (const provider of this.#providers) {
      Assert.isTrue(
        hasMethodsOf(AuthenticationProvider, provider),
        () => `A provider must have authenticate() and supports(), but got ${describeType(provider)}`,
      );
    }
  }
}
