import type { ApplicationEventPublisher } from '../../../context/ApplicationEventPublisher.js';
import { ApplicationEventPublisherAware } from '../../../context/ApplicationEventPublisherAware.js';
import type { MessageSource } from '../../../context/MessageSource.js';
import { MessageSourceAware } from '../../../context/MessageSourceAware.js';
import { MessageSourceAccessor } from '../../../context/support/MessageSourceAccessor.js';
import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { andThen, requireSync } from '../../../lang/internal/awaitables.js';
import { ignoredChecks } from '../../../lang/internal/ignoredChecks.js';
import { Takes } from '../../../lang/internal/Takes.js';
import type { FilterChain } from '../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { holdDownstream } from '../../../servlet/internal/ChainLink.js';
import type { ServletRequest } from '../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../servlet/ServletResponse.js';
import { GenericFilterBean } from '../../../web/filter/GenericFilterBean.js';
import { AuthenticationDetailsSource } from '../../authentication/AuthenticationDetailsSource.js';
import { AuthenticationCredentialsNotFoundException } from '../../authentication/AuthenticationExceptions.js';
import { AuthenticationManager } from '../../authentication/AuthenticationManager.js';
import { InteractiveAuthenticationSuccessEvent } from '../../authentication/event/AuthenticationEvents.js';
import type { Authentication } from '../../core/Authentication.js';
import type { AuthenticationException } from '../../core/AuthenticationException.js';
import { SecurityContextHolder } from '../../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../core/context/SecurityContextHolderStrategy.js';
import { SpringSecurityMessageSource } from '../../core/SpringSecurityMessageSource.js';
import { RequestAttributeSecurityContextRepository } from '../context/RequestAttributeSecurityContextRepository.js';
import type { SecurityContextRepository } from '../context/SecurityContextRepository.js';
import { inSequence } from '../internal/inSequence.js';
import { KeptSessionWarning } from '../internal/KeptSessionWarning.js';
import { required } from '../internal/required.js';
import { PathPatternRequestMatcher } from '../servlet/util/matcher/PathPatternRequestMatcher.js';
import { matchesRequest } from '../util/matcher/internal/matching.js';
import { RequestMatcher } from '../util/matcher/RequestMatcher.js';
import { AuthenticationConverter } from './AuthenticationConverter.js';
import { AuthenticationFailureHandler } from './AuthenticationFailureHandler.js';
import { AuthenticationSuccessHandler } from './AuthenticationSuccessHandler.js';
import { asLoginFailure, authenticateWith, makeCurrent, withEarlierFactors } from './internal/logins.js';
import { NullRememberMeServices } from './NullRememberMeServices.js';
import type { RememberMeServices } from './RememberMeServices.js';
import { SavedRequestAwareAuthenticationSuccessHandler } from './SavedRequestAwareAuthenticationSuccessHandler.js';
import { NullAuthenticatedSessionStrategy } from './session/NullAuthenticatedSessionStrategy.js';
import { SessionAuthenticationStrategy } from './session/SessionAuthenticationStrategy.js';
import { SimpleUrlAuthenticationFailureHandler } from './SimpleUrlAuthenticationFailureHandler.js';
import { WebAuthenticationDetailsSource } from './WebAuthenticationDetailsSource.js';

type DetailsSource = AuthenticationDetailsSource<HttpServletRequest, unknown>;

/** Set while SecurityContextPersistenceFilter runs, which saves the context by itself. */
const PERSISTENCE_FILTER_APPLIED = '__spring_security_scpf_applied';

/**
 * The base of the filters that log a user in at one URL. Override `attemptAuthentication`, or set a converter.
 *
 * A filter that you construct yourself keeps the login for one request only, and does not change the session id, until you call
 * `setSecurityContextRepository` and `setSessionAuthenticationStrategy`.
 */
@Implements(ApplicationEventPublisherAware, MessageSourceAware)
export abstract class AbstractAuthenticationProcessingFilter
  extends GenericFilterBean
  implements ApplicationEventPublisherAware, MessageSourceAware
{
  protected eventPublisher: ApplicationEventPublisher | null = null;
  protected authenticationDetailsSource: DetailsSource = new WebAuthenticationDetailsSource();
  protected messages: MessageSourceAccessor = SpringSecurityMessageSource.getAccessor();

  #matcher: RequestMatcher;
  #manager: AuthenticationManager | null;
  #converter: AuthenticationConverter | null = null;
  #strategy = SecurityContextHolder.getContextHolderStrategy();
  #rememberMeServices: RememberMeServices = new NullRememberMeServices();
  #sessionStrategy: SessionAuthenticationStrategy = new NullAuthenticatedSessionStrategy();
  /** Until a session strategy is set. */
  #keptSession: KeptSessionWarning | null = new KeptSessionWarning(this.constructor.name);
  #successHandler: AuthenticationSuccessHandler = new SavedRequestAwareAuthenticationSuccessHandler();
  #failureHandler: AuthenticationFailureHandler = new SimpleUrlAuthenticationFailureHandler();
  #repository: SecurityContextRepository = new RequestAttributeSecurityContextRepository();
  #warnOfRepository = true;
  #continueChainFirst = false;
  #allowSessionCreation = true;
  #mfaEnabled = false;

  /** Takes a path pattern, for any method, or a matcher. */
  constructor(
    requiresAuthentication: string | Lambda<RequestMatcher, 'matches'>,
    authenticationManager?: Lambda<AuthenticationManager, 'authenticate'> | null,
  ) {
    super();
    this.#matcher =
      typeof requiresAuthentication === 'string'
        ? PathPatternRequestMatcher.pathPattern(requiresAuthentication)
        : RequestMatcher.of(requiresAuthentication);
    this.#manager = authenticationManager ? AuthenticationManager.of(authenticationManager) : null;
  }

  override afterPropertiesSet(): Awaitable<void> {
    Assert.notNull(this.#manager, `${this.constructor.name} has no AuthenticationManager. Call setAuthenticationManager.`);
  }

  doFilter(servletRequest: ServletRequest, servletResponse: ServletResponse, chain: FilterChain): Awaitable<void> {
    const request = servletRequest as HttpServletRequest;
    const response = servletResponse as HttpServletResponse;
    if (!requireSync(this.requiresAuthentication(request, response), this, 'requiresAuthentication'))
      return chain.doFilter(request, response);
    return this.#logIn(request, response, chain);
  }

  /** Whether this request is a login. It must answer at once. */
  protected requiresAuthentication(request: HttpServletRequest, _response: HttpServletResponse): boolean {
    return matchesRequest(this.#matcher, request);
  }

  /**
   * Gives the authenticated user, or throws an AuthenticationException. Null means that the exchange is unfinished and this method
   * has answered; with a converter, it means that there were no credentials, and the request goes on.
   */
  attemptAuthentication(request: HttpServletRequest, _response: HttpServletResponse): Awaitable<Authentication | null> {
    if (this.#converter === null) {
      const mistake = `${this.constructor.name} cannot read credentials. Override attemptAuthentication, or call setAuthenticationConverter.`;
      this.logger.warn(mistake);
      throw new AuthenticationCredentialsNotFoundException(mistake);
    }
    return andThen(this.#converter.convert(request), (attempt) =>
      attempt == null ? null : authenticateWith(this.#manager, attempt),
    );
  }

  /** Makes the user current, saves the context, tells remember-me, publishes an event, and calls the success handler. */
  protected successfulAuthentication(
    request: HttpServletRequest,
    response: HttpServletResponse,
    _chain: FilterChain,
    authResult: Authentication,
  ): Awaitable<void> {
    const context = makeCurrent(authResult, this.#strategy);
    this.#warnIfForgetful(request);
    return inSequence(
      () => this.#repository.saveContext(context, request, response),
      () => this.#rememberMeServices.loginSuccess(request, response, authResult),
      () => this.eventPublisher?.publishEvent(new InteractiveAuthenticationSuccessEvent(authResult, this.constructor)),
      () => this.#successHandler.onAuthenticationSuccess(request, response, authResult),
    );
  }

  /** Clears the context, tells remember-me, and calls the failure handler. */
  protected unsuccessfulAuthentication(
    request: HttpServletRequest,
    response: HttpServletResponse,
    failed: AuthenticationException,
  ): Awaitable<void> {
    this.#strategy.clearContext();
    return andThen(this.#rememberMeServices.loginFail(request, response), () =>
      this.#failureHandler.onAuthenticationFailure(request, response, failed),
    );
  }

  protected getAuthenticationManager(): AuthenticationManager {
    Assert.state(
      this.#manager !== null,
      () => `${this.constructor.name} has no AuthenticationManager. Call setAuthenticationManager.`,
    );
    return this.#manager;
  }

  setAuthenticationManager(authenticationManager: Lambda<AuthenticationManager, 'authenticate'> | null): void {
    this.#manager = authenticationManager ? AuthenticationManager.of(authenticationManager) : null;
  }

  setAuthenticationConverter(authenticationConverter: Lambda<AuthenticationConverter, 'convert'>): void {
    this.#converter = AuthenticationConverter.of(authenticationConverter);
  }

  /** A path pattern, for any method. */
  setFilterProcessesUrl(filterProcessesUrl: string): void {
    this.#matcher = PathPatternRequestMatcher.pathPattern(filterProcessesUrl);
  }

  setRequiresAuthenticationRequestMatcher(requestMatcher: Lambda<RequestMatcher, 'matches'>): void {
    this.#matcher = RequestMatcher.of(requestMatcher);
  }

  getRememberMeServices(): RememberMeServices {
    return this.#rememberMeServices;
  }

  setRememberMeServices(rememberMeServices: RememberMeServices): void {
    this.#rememberMeServices = required(rememberMeServices, 'RememberMeServices');
  }

  /** Whether the rest of the chain runs before `successfulAuthentication`. False by default. */
  @Takes(Boolean)
  setContinueChainBeforeSuccessfulAuthentication(continueChain: boolean): void {
    this.#continueChainFirst = continueChain;
  }

  setApplicationEventPublisher(eventPublisher: ApplicationEventPublisher): void {
    this.eventPublisher = eventPublisher;
  }

  setAuthenticationDetailsSource(source: Lambda<DetailsSource, 'buildDetails'>): void {
    this.authenticationDetailsSource = AuthenticationDetailsSource.of(source);
  }

  setMessageSource(messageSource: MessageSource): void {
    this.messages = new MessageSourceAccessor(messageSource);
  }

  protected getAllowSessionCreation(): boolean {
    return this.#allowSessionCreation;
  }

  /** Only for subclasses to consult, as in Spring. */
  @Takes(Boolean)
  setAllowSessionCreation(allowSessionCreation: boolean): void {
    this.#allowSessionCreation = allowSessionCreation;
  }

  /** Whether a further login of the same user keeps the authorities of the earlier ones. False by default. */
  @Takes(Boolean)
  setMfaEnabled(mfaEnabled: boolean): void {
    this.#mfaEnabled = mfaEnabled;
  }

  setSessionAuthenticationStrategy(sessionStrategy: Lambda<SessionAuthenticationStrategy, 'onAuthentication'>): void {
    this.#sessionStrategy = SessionAuthenticationStrategy.of(sessionStrategy);
    this.#keptSession = null;
  }

  setAuthenticationSuccessHandler(handler: Lambda<AuthenticationSuccessHandler, 'onAuthenticationSuccess'>): void {
    this.#successHandler = AuthenticationSuccessHandler.of(handler);
  }

  setAuthenticationFailureHandler(handler: Lambda<AuthenticationFailureHandler, 'onAuthenticationFailure'>): void {
    this.#failureHandler = AuthenticationFailureHandler.of(handler);
  }

  setSecurityContextRepository(repository: SecurityContextRepository): void {
    this.#repository = required(repository, 'SecurityContextRepository');
    this.#warnOfRepository = false;
  }

  setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    this.#strategy = required(strategy, 'SecurityContextHolderStrategy');
  }

  protected getSuccessHandler(): AuthenticationSuccessHandler {
    return this.#successHandler;
  }

  protected getFailureHandler(): AuthenticationFailureHandler {
    return this.#failureHandler;
  }

  async #logIn(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Promise<void> {
    try {
      const attempted = await this.attemptAuthentication(request, response);
      if (attempted == null) {
        if (this.#converter !== null) await chain.doFilter(request, response);
        return;
      }
      const result = this.#mfaEnabled ? withEarlierFactors(attempted, this.#strategy) : attempted;
      await ignoredChecks();
      this.#keptSession?.watch(request, response);
      await this.#sessionStrategy.onAuthentication(result, request, response);
      await ignoredChecks();
      if (this.#continueChainFirst) await chain.doFilter(request, response);
      await holdDownstream(chain, () => this.successfulAuthentication(request, response, chain, result));
    } catch (failure) {
      await this.unsuccessfulAuthentication(request, response, asLoginFailure(failure, request, this.logger));
    }
  }

  #warnIfForgetful(request: HttpServletRequest): void {
    if (!this.#warnOfRepository || request.getAttribute(PERSISTENCE_FILTER_APPLIED) !== null) return;
    this.#warnOfRepository = false;
    this.logger.warn(
      `${this.constructor.name} saved a login only to its request, so the next request will be anonymous. Call ` +
        'setSecurityContextRepository with an HttpSessionSecurityContextRepository, or a RequestAttributeSecurityContextRepository if this is meant.',
    );
  }
}
