import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { isPromise, tryFinally } from '../../../../lang/internal/awaitables.js';
import { Takes } from '../../../../lang/internal/Takes.js';
import { DispatcherType } from '../../../../servlet/DispatcherType.js';
import type { FilterChain } from '../../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { ServletRequest } from '../../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../../servlet/ServletResponse.js';
import { GenericFilterBean } from '../../../../web/filter/GenericFilterBean.js';
import { AuthenticationCredentialsNotFoundException } from '../../../authentication/AuthenticationExceptions.js';
import { AuthorizationDeniedException } from '../../../authorization/AuthorizationDeniedException.js';
import { AuthorizationEventPublisher } from '../../../authorization/AuthorizationEventPublisher.js';
import { AuthorizationManager } from '../../../authorization/AuthorizationManager.js';
import type { AuthorizationResult } from '../../../authorization/AuthorizationResult.js';
import { decide, isGranted } from '../../../authorization/internal/results.js';
import type { Authentication } from '../../../core/Authentication.js';
import { SecurityContextHolder } from '../../../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../../core/context/SecurityContextHolderStrategy.js';
import { noteDenial } from '../../../diagnostics/internal/denials.js';

/** Asks an AuthorizationManager about every dispatch, and throws AuthorizationDeniedException if it denies. */
export class AuthorizationFilter extends GenericFilterBean {
  readonly #manager: AuthorizationManager<HttpServletRequest>;
  #holderStrategy = SecurityContextHolder.getContextHolderStrategy();
  #eventPublisher: AuthorizationEventPublisher | null = null;
  #observeOncePerRequest = false;
  readonly #skipped = new Set<DispatcherType>();

  constructor(authorizationManager: Lambda<AuthorizationManager<HttpServletRequest>, 'authorize'>) {
    super();
    this.#manager = AuthorizationManager.of(authorizationManager);
  }

  doFilter(servletRequest: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    const request = servletRequest as HttpServletRequest;
    if (this.#skipped.size > 0 && this.#skipped.has(request.getDispatcherType())) return chain.doFilter(request, response);
    if (!this.#observeOncePerRequest) return this.#guard(request, response, chain);
    const applied = `${this.getFilterName() ?? 'AuthorizationFilter'}.APPLIED`;
    if (request.getAttribute(applied) !== null) return chain.doFilter(request, response);
    request.setAttribute(applied, true);
    return tryFinally(
      () => this.#guard(request, response, chain),
      () => request.removeAttribute(applied),
    );
  }

  setSecurityContextHolderStrategy(securityContextHolderStrategy: SecurityContextHolderStrategy): void {
    Assert.notNull(securityContextHolderStrategy, 'setSecurityContextHolderStrategy needs a strategy');
    this.#holderStrategy = securityContextHolderStrategy;
  }

  setAuthorizationEventPublisher(eventPublisher: Lambda<AuthorizationEventPublisher, 'publishAuthorizationEvent'>): void {
    this.#eventPublisher = AuthorizationEventPublisher.of(eventPublisher);
  }

  getAuthorizationManager(): AuthorizationManager<HttpServletRequest> {
    return this.#manager;
  }

  isObserveOncePerRequest(): boolean {
    return this.#observeOncePerRequest;
  }

  /** When true, a forward or include within a granted request is not checked again. False by default. */
  @Takes(Boolean)
  setObserveOncePerRequest(observeOncePerRequest: boolean): void {
    this.#observeOncePerRequest = observeOncePerRequest;
  }

  /** Whether the dispatch to an error page is checked. True by default. */
  @Takes(Boolean)
  setFilterErrorDispatch(filterErrorDispatch: boolean): void {
    this.#skipped[filterErrorDispatch ? 'delete' : 'add'](DispatcherType.ERROR);
  }

  /** True by default. */
  @Takes(Boolean)
  setFilterAsyncDispatch(filterAsyncDispatch: boolean): void {
    this.#skipped[filterAsyncDispatch ? 'delete' : 'add'](DispatcherType.ASYNC);
  }

  /** @internal For diagnostics. */
  skips(dispatcherType: DispatcherType): boolean {
    return this.#skipped.has(dispatcherType);
  }

  readonly #authentication = (): Authentication => {
    const authentication = this.#holderStrategy.getContext().getAuthentication();
    if (authentication != null) return authentication;
    throw new AuthenticationCredentialsNotFoundException(
      'A rule asked who the caller is, but the SecurityContext holds no Authentication',
    );
  };

  #guard(request: HttpServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    const answer = decide(this.#manager, this.#authentication, request);
    if (isPromise(answer)) return answer.then((result) => this.#announce(result, request, response, chain));
    return this.#announce(answer, request, response, chain);
  }

  #announce(
    result: AuthorizationResult | null,
    request: HttpServletRequest,
    response: ServletResponse,
    chain: FilterChain,
  ): Awaitable<void> {
    const published = this.#eventPublisher?.publishAuthorizationEvent(this.#authentication, request, result);
    if (isPromise(published)) return published.then(() => this.#enforce(result, request, response, chain));
    return this.#enforce(result, request, response, chain);
  }

  #enforce(
    result: AuthorizationResult | null,
    request: HttpServletRequest,
    response: ServletResponse,
    chain: FilterChain,
  ): Awaitable<void> {
    if (result === null || isGranted(result)) return chain.doFilter(request, response);
    noteDenial(this, request, this.#manager, result, this.#holderStrategy);
    throw new AuthorizationDeniedException('Access Denied', result);
  }
}
