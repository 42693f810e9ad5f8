import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { andThen, tryCatch } from '../../../lang/internal/awaitables.js';
import type { FilterChain } from '../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { ServletRequest } from '../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../servlet/ServletResponse.js';
import { GenericFilterBean } from '../../../web/filter/GenericFilterBean.js';
import type { AuthenticationTrustResolver } from '../../authentication/AuthenticationTrustResolver.js';
import { AuthenticationTrustResolverImpl } from '../../authentication/AuthenticationTrustResolverImpl.js';
import { isAuthenticated } from '../../authentication/internal/trust.js';
import type { Authentication } from '../../core/Authentication.js';
import { SecurityContextHolder } from '../../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../core/context/SecurityContextHolderStrategy.js';
import { AuthenticationFailureHandler } from '../authentication/AuthenticationFailureHandler.js';
import { SessionAuthenticationException } from '../authentication/session/SessionAuthenticationException.js';
import { SessionAuthenticationStrategy } from '../authentication/session/SessionAuthenticationStrategy.js';
import { SessionFixationProtectionStrategy } from '../authentication/session/SessionFixationProtectionStrategy.js';
import { SimpleUrlAuthenticationFailureHandler } from '../authentication/SimpleUrlAuthenticationFailureHandler.js';
import type { SecurityContextRepository } from '../context/SecurityContextRepository.js';
import { InvalidSessionStrategy } from './InvalidSessionStrategy.js';

const APPLIED = '__spring_security_session_mgmt_filter_applied';

/** Applies the session strategy to a login that no earlier filter has saved, and notices ids of sessions that have ended. */
export class SessionManagementFilter extends GenericFilterBean {
  readonly #repository: SecurityContextRepository;
  readonly #sessionStrategy: SessionAuthenticationStrategy;
  #invalidSessionStrategy: InvalidSessionStrategy | null = null;
  #failureHandler: AuthenticationFailureHandler = new SimpleUrlAuthenticationFailureHandler();
  #trustResolver: AuthenticationTrustResolver = new AuthenticationTrustResolverImpl();
  #strategy: SecurityContextHolderStrategy = SecurityContextHolder.getContextHolderStrategy();

  constructor(
    securityContextRepository: SecurityContextRepository,
    sessionStrategy: Lambda<SessionAuthenticationStrategy, 'onAuthentication'> = new SessionFixationProtectionStrategy(),
  ) {
    super();
    Assert.notNull(securityContextRepository, 'SessionManagementFilter needs a SecurityContextRepository');
    this.#repository = securityContextRepository;
    this.#sessionStrategy = SessionAuthenticationStrategy.of(sessionStrategy);
  }

  override doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    if (request.getAttribute(APPLIED) !== null) return chain.doFilter(request, response);
    request.setAttribute(APPLIED, true);
    return andThen(this.#repository.containsContext(request as HttpServletRequest), (saved) =>
      saved
        ? chain.doFilter(request, response)
        : this.#unsaved(request as HttpServletRequest, response as HttpServletResponse, chain),
    );
  }

  /** Without one, a request whose session has ended simply goes on. */
  setInvalidSessionStrategy(strategy: Lambda<InvalidSessionStrategy, 'onInvalidSessionDetected'> | null): void {
    this.#invalidSessionStrategy = strategy && InvalidSessionStrategy.of(strategy);
  }

  /** Answers when the session strategy refuses the login: with a 401, by default. */
  setAuthenticationFailureHandler(handler: Lambda<AuthenticationFailureHandler, 'onAuthenticationFailure'>): void {
    this.#failureHandler = AuthenticationFailureHandler.of(handler);
  }

  setTrustResolver(trustResolver: AuthenticationTrustResolver): void {
    Assert.notNull(trustResolver, 'An AuthenticationTrustResolver is required');
    this.#trustResolver = trustResolver;
  }

  setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    Assert.notNull(strategy, 'A SecurityContextHolderStrategy is required');
    this.#strategy = strategy;
  }

  #unsaved(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    const authentication = this.#strategy.getContext().getAuthentication();
    if (authentication !== null && isAuthenticated(this.#trustResolver, authentication)) {
      return andThen(this.#admit(authentication, request, response), (admitted) =>
        admitted ? chain.doFilter(request, response) : undefined,
      );
    }
    if (
      this.#invalidSessionStrategy !== null &&
      request.getRequestedSessionId() !== null &&
      !request.isRequestedSessionIdValid()
    ) {
      this.logger.debug('The request names a session that has ended');
      return this.#invalidSessionStrategy.onInvalidSessionDetected(request, response);
    }
    return chain.doFilter(request, response);
  }

  /** A stateless chain comes here on every request, so this stays synchronous too. */
  #admit(authentication: Authentication, request: HttpServletRequest, response: HttpServletResponse): Awaitable<boolean> {
    const admitted = tryCatch(
      () => andThen(this.#sessionStrategy.onAuthentication(authentication, request, response), () => true),
      (failure) => {
        if (!(failure instanceof SessionAuthenticationException)) throw failure;
        this.logger.debug(`The session strategy refused the login: ${failure.message}`);
        this.#strategy.clearContext();
        return andThen(this.#failureHandler.onAuthenticationFailure(request, response, failure), () => false);
      },
    );
    return andThen(
      admitted,
      (yes) => yes && andThen(this.#repository.saveContext(this.#strategy.getContext(), request, response), () => true),
    );
  }
}
