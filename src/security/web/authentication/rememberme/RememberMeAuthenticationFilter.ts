import type { ApplicationEventPublisher } from '../../../../context/ApplicationEventPublisher.js';
import { ApplicationEventPublisherAware } from '../../../../context/ApplicationEventPublisherAware.js';
import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import { andThen } from '../../../../lang/internal/awaitables.js';
import type { FilterChain } from '../../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { ServletRequest } from '../../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../../servlet/ServletResponse.js';
import { GenericFilterBean } from '../../../../web/filter/GenericFilterBean.js';
import { AuthenticationManager } from '../../../authentication/AuthenticationManager.js';
import { InteractiveAuthenticationSuccessEvent } from '../../../authentication/event/AuthenticationEvents.js';
import type { Authentication } from '../../../core/Authentication.js';
import { AuthenticationException } from '../../../core/AuthenticationException.js';
import { SecurityContextHolder } from '../../../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../../core/context/SecurityContextHolderStrategy.js';
import { HttpSessionSecurityContextRepository } from '../../context/HttpSessionSecurityContextRepository.js';
import type { SecurityContextRepository } from '../../context/SecurityContextRepository.js';
import { AuthenticationSuccessHandler } from '../AuthenticationSuccessHandler.js';
import { authenticateWith, makeCurrent } from '../internal/logins.js';
import type { RememberMeServices } from '../RememberMeServices.js';
import { NullAuthenticatedSessionStrategy } from '../session/NullAuthenticatedSessionStrategy.js';
import { SessionAuthenticationStrategy } from '../session/SessionAuthenticationStrategy.js';

/** Logs in, from its remember-me cookie, a request that has no user yet. */
@Implements(ApplicationEventPublisherAware)
export class RememberMeAuthenticationFilter extends GenericFilterBean implements ApplicationEventPublisherAware {
  readonly #manager: AuthenticationManager;
  readonly #services: RememberMeServices;
  #publisher: ApplicationEventPublisher | null = null;
  #successHandler: AuthenticationSuccessHandler | null = null;
  #repository: SecurityContextRepository = new HttpSessionSecurityContextRepository();
  #sessionStrategy: SessionAuthenticationStrategy = new NullAuthenticatedSessionStrategy();
  #strategy: SecurityContextHolderStrategy = SecurityContextHolder.getContextHolderStrategy();

  constructor(authenticationManager: Lambda<AuthenticationManager, 'authenticate'>, rememberMeServices: RememberMeServices) {
    super();
    Assert.notNull(rememberMeServices, 'RememberMeAuthenticationFilter needs RememberMeServices');
    this.#manager = AuthenticationManager.of(authenticationManager);
    this.#services = rememberMeServices;
  }

  override doFilter(servletRequest: ServletRequest, servletResponse: ServletResponse, chain: FilterChain): Awaitable<void> {
    const request = servletRequest as HttpServletRequest;
    const response = servletResponse as HttpServletResponse;
    if (this.#strategy.getContext().getAuthentication() !== null) return chain.doFilter(request, response);
    return andThen(this.#services.autoLogin(request, response), (remembered) =>
      remembered == null ? chain.doFilter(request, response) : this.#logIn(remembered, request, response, chain),
    );
  }

  getRememberMeServices(): RememberMeServices {
    return this.#services;
  }

  setApplicationEventPublisher(publisher: ApplicationEventPublisher): void {
    this.#publisher = publisher;
  }

  /** With one, it answers the request, which then does not go on. */
  setAuthenticationSuccessHandler(handler: Lambda<AuthenticationSuccessHandler, 'onAuthenticationSuccess'>): void {
    this.#successHandler = AuthenticationSuccessHandler.of(handler);
  }

  setSecurityContextRepository(repository: SecurityContextRepository): void {
    Assert.notNull(repository, 'A SecurityContextRepository is required');
    this.#repository = repository;
  }

  setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    Assert.notNull(strategy, 'A SecurityContextHolderStrategy is required');
    this.#strategy = strategy;
  }

  setSessionAuthenticationStrategy(strategy: Lambda<SessionAuthenticationStrategy, 'onAuthentication'>): void {
    this.#sessionStrategy = SessionAuthenticationStrategy.of(strategy);
  }

  /** Called once the holder has the user, and before the context is saved. */
  protected onSuccessfulAuthentication(
    _request: HttpServletRequest,
    _response: HttpServletResponse,
    _result: Authentication,
  ): Awaitable<void> {}

  /** Called when the AuthenticationManager or the session strategy refuses the remembered user. */
  protected onUnsuccessfulAuthentication(
    _request: HttpServletRequest,
    _response: HttpServletResponse,
    _failure: AuthenticationException,
  ): Awaitable<void> {}

  async #logIn(
    remembered: Authentication,
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Promise<void> {
    try {
      const result = await authenticateWith(this.#manager, remembered);
      await this.#sessionStrategy.onAuthentication(result, request, response);
      const context = makeCurrent(result, this.#strategy);
      await this.onSuccessfulAuthentication(request, response, result);
      await this.#repository.saveContext(context, request, response);
      await this.#publisher?.publishEvent(new InteractiveAuthenticationSuccessEvent(result, this.constructor));
      if (this.#successHandler) return await this.#successHandler.onAuthenticationSuccess(request, response, result);
    } catch (failure) {
      if (!(failure instanceof AuthenticationException)) throw failure;
      this.logger.debug(`A remembered user was refused. ${failure.name}: ${failure.message}`);
      // A hook may refuse after the holder has been filled.
      if (this.#strategy.getContext().getAuthentication() !== null) this.#strategy.clearContext();
      await this.#services.loginFail(request, response);
      await this.onUnsuccessfulAuthentication(request, response, failure);
    }
    await chain.doFilter(request, response);
  }
}
