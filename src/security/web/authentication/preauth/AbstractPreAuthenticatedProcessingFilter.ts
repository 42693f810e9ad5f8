import type { ApplicationEventPublisher } from '../../../../context/ApplicationEventPublisher.js';
import { ApplicationEventPublisherAware } from '../../../../context/ApplicationEventPublisherAware.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import { andThen } from '../../../../lang/internal/awaitables.js';
import { areEqual } from '../../../../lang/internal/collections.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import type { FilterChain } from '../../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { ServletRequest } from '../../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../../servlet/ServletResponse.js';
import { GenericFilterBean } from '../../../../web/filter/GenericFilterBean.js';
import { AuthenticationDetailsSource } from '../../../authentication/AuthenticationDetailsSource.js';
import { AuthenticationManager } from '../../../authentication/AuthenticationManager.js';
import { InteractiveAuthenticationSuccessEvent } from '../../../authentication/event/AuthenticationEvents.js';
import type { Authentication } from '../../../core/Authentication.js';
import type { AuthenticationException } from '../../../core/AuthenticationException.js';
import { SecurityContextHolder } from '../../../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../../core/context/SecurityContextHolderStrategy.js';
import { HttpSessionSecurityContextRepository } from '../../context/HttpSessionSecurityContextRepository.js';
import type { SecurityContextRepository } from '../../context/SecurityContextRepository.js';
import { ChainPosition } from '../../internal/ChainPosition.js';
import { inSequence } from '../../internal/inSequence.js';
import { answerOutage, isOutage, markingOutages } from '../../internal/outage.js';
import { required } from '../../internal/required.js';
import { matchesRequest } from '../../util/matcher/internal/matching.js';
import { RequestMatcher } from '../../util/matcher/RequestMatcher.js';
import { WebAttributes } from '../../WebAttributes.js';
import { KeptSessionWarning } from '../../internal/KeptSessionWarning.js';
import { AuthenticationFailureHandler } from '../AuthenticationFailureHandler.js';
import { AuthenticationSuccessHandler } from '../AuthenticationSuccessHandler.js';
import { asLoginFailure, authenticateWith, detailsFrom, makeCurrent, withEarlierFactors } from '../internal/logins.js';
import { WebAuthenticationDetailsSource } from '../WebAuthenticationDetailsSource.js';
import { PreAuthenticatedAuthenticationToken } from './PreAuthenticatedAuthenticationToken.js';

type DetailsSource = AuthenticationDetailsSource<HttpServletRequest, unknown>;

/**
 * The base of the filters that trust something outside, such as a gateway or TLS, to have identified the user. It acts only while
 * nobody is logged in, saves the login in the session, and by default passes the request on even if the login fails.
 */
@Implements(ApplicationEventPublisherAware)
@ChainPosition('AbstractPreAuthenticatedProcessingFilter')
export abstract class AbstractPreAuthenticatedProcessingFilter
  extends GenericFilterBean
  implements ApplicationEventPublisherAware
{
  #strategy = SecurityContextHolder.getContextHolderStrategy();
  #publisher: ApplicationEventPublisher | null = null;
  #detailsSource: DetailsSource = new WebAuthenticationDetailsSource();
  #manager: AuthenticationManager | null = null;
  #successHandler: AuthenticationSuccessHandler | null = null;
  #failureHandler: AuthenticationFailureHandler | null = null;
  #matcher: RequestMatcher | null = null;
  readonly #keptSession = new KeptSessionWarning(this.constructor.name);
  #repository: SecurityContextRepository = new HttpSessionSecurityContextRepository();
  #continueOnFailure = true;
  #checkForChanges = false;
  #invalidateOnChange = true;
  #mfaEnabled = false;

  /** Who the user is, or null to leave the request alone. */
  protected abstract getPreAuthenticatedPrincipal(request: HttpServletRequest): Awaitable<unknown>;

  /** Anything but null, which the provider would pass over. */
  protected abstract getPreAuthenticatedCredentials(request: HttpServletRequest): Awaitable<unknown>;

  override afterPropertiesSet(): Awaitable<void> {
    return andThen(super.afterPropertiesSet(), () => {
      Assert.notNull(this.#manager, `${this.constructor.name} has no AuthenticationManager. Call setAuthenticationManager.`);
    });
  }

  doFilter(servletRequest: ServletRequest, servletResponse: ServletResponse, chain: FilterChain): Awaitable<void> {
    const request = servletRequest as HttpServletRequest;
    const response = servletResponse as HttpServletResponse;
    const needed = this.#matcher ? matchesRequest(this.#matcher, request) : this.#lacksUser(request);
    const goOn = andThen(needed, (logIn) => !logIn || this.#logIn(request, response));
    return andThen(goOn, (proceed) => (proceed ? chain.doFilter(request, response) : undefined));
  }

  /** Whether the request names another user than the current one. Asked only after `setCheckForPrincipalChanges(true)`. */
  protected principalChanged(request: HttpServletRequest, current: Authentication): Awaitable<boolean> {
    return andThen(this.getPreAuthenticatedPrincipal(request), (principal) => {
      return principal == null || (principal !== current.getName() && !areEqual(principal, current.getPrincipal()));
    });
  }

  /** Makes the user current, saves the context, publishes an event, and calls the success handler if there is one. */
  protected successfulAuthentication(
    request: HttpServletRequest,
    response: HttpServletResponse,
    authResult: Authentication,
  ): Awaitable<void> {
    this.#keptSession.watch(request, response);
    return inSequence(
      () => this.#repository.saveContext(makeCurrent(authResult, this.#strategy), request, response),
      () => this.#publisher?.publishEvent(new InteractiveAuthenticationSuccessEvent(authResult, this.constructor)),
      () => this.#successHandler?.onAuthenticationSuccess(request, response, authResult),
    );
  }

  /** Clears the context, keeps the exception in the request, and calls the failure handler if there is one. */
  protected unsuccessfulAuthentication(
    request: HttpServletRequest,
    response: HttpServletResponse,
    failed: AuthenticationException,
  ): Awaitable<void> {
    this.#strategy.clearContext();
    request.setAttribute(WebAttributes.AUTHENTICATION_EXCEPTION, failed);
    return this.#failureHandler ? this.#failureHandler.onAuthenticationFailure(request, response, failed) : undefined;
  }

  setApplicationEventPublisher(publisher: ApplicationEventPublisher): void {
    this.#publisher = publisher;
  }

  /** Whether a further login of the same user keeps the authorities of the earlier ones. False by default. */
  @Takes(Boolean)
  setMfaEnabled(mfaEnabled: boolean): void {
    this.#mfaEnabled = mfaEnabled;
  }

  setSecurityContextRepository(repository: SecurityContextRepository): void {
    this.#repository = required(repository, 'SecurityContextRepository');
  }

  setAuthenticationDetailsSource(source: Lambda<DetailsSource, 'buildDetails'>): void {
    this.#detailsSource = AuthenticationDetailsSource.of(source);
  }

  protected getAuthenticationDetailsSource(): DetailsSource {
    return this.#detailsSource;
  }

  setAuthenticationManager(manager: Lambda<AuthenticationManager, 'authenticate'> | null): void {
    this.#manager = manager ? AuthenticationManager.of(manager) : null;
  }

  /** True by default. With false, the AuthenticationException is thrown on. */
  @Takes(Boolean)
  setContinueFilterChainOnUnsuccessfulAuthentication(shouldContinue: boolean): void {
    this.#continueOnFailure = shouldContinue;
  }

  /** Whether each request is compared with the current user, and logged in afresh if it names another. False by default. */
  @Takes(Boolean)
  setCheckForPrincipalChanges(check: boolean): void {
    this.#checkForChanges = check;
  }

  /** Whether a change of user also replaces the session. True by default. */
  @Takes(Boolean)
  setInvalidateSessionOnPrincipalChange(invalidate: boolean): void {
    this.#invalidateOnChange = invalidate;
  }

  setAuthenticationSuccessHandler(handler: Lambda<AuthenticationSuccessHandler, 'onAuthenticationSuccess'> | null): void {
    this.#successHandler = handler && AuthenticationSuccessHandler.of(handler);
  }

  setAuthenticationFailureHandler(handler: Lambda<AuthenticationFailureHandler, 'onAuthenticationFailure'> | null): void {
    this.#failureHandler = handler && AuthenticationFailureHandler.of(handler);
  }

  /** Replaces the whole decision whether to log in, including the checks of the current user. */
  setRequiresAuthenticationRequestMatcher(matcher: Lambda<RequestMatcher, 'matches'>): void {
    this.#matcher = RequestMatcher.of(matcher);
  }

  setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    this.#strategy = required(strategy, 'SecurityContextHolderStrategy');
  }

  #lacksUser(request: HttpServletRequest): Awaitable<boolean> {
    const current = this.#strategy.getContext().getAuthentication();
    if (current === null || !this.#checkForChanges) return current === null;
    return andThen(this.principalChanged(request, current), (changed) => {
      if (!changed || !this.#invalidateOnChange) return changed;
      this.logger.debug('The request names another user, so the session is replaced');
      this.#strategy.clearContext();
      const session = request.getSession(false);
      session?.invalidate();
      if (session !== null) request.getSession();
      return true;
    });
  }

  /** Gives whether the request goes on. */
  async #logIn(request: HttpServletRequest, response: HttpServletResponse): Promise<boolean> {
    const principal = await this.getPreAuthenticatedPrincipal(request);
    if (principal == null) return true;
    const attempt = new PreAuthenticatedAuthenticationToken(principal, await this.getPreAuthenticatedCredentials(request));
    try {
      attempt.setDetails(detailsFrom(this.#detailsSource, request));
      const authenticated = await markingOutages(() => authenticateWith(this.#manager, attempt));
      const result = this.#mfaEnabled ? withEarlierFactors(authenticated, this.#strategy) : authenticated;
      await this.successfulAuthentication(request, response, result);
      return true;
    } catch (thrown) {
      const failure = asLoginFailure(thrown, request, this.logger);
      await this.unsuccessfulAuthentication(request, response, failure);
      if (isOutage(failure)) {
        if (this.#failureHandler === null) answerOutage(response);
        return false;
      }
      if (!this.#continueOnFailure) throw failure;
      return true;
    }
  }
}
