import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import { isPromise } from '../../../lang/internal/awaitables.js';
import type { FilterChain } from '../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { ServletRequest } from '../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../servlet/ServletResponse.js';
import { GenericFilterBean } from '../../../web/filter/GenericFilterBean.js';
import type { DeferredSecurityContext } from '../../core/context/DeferredSecurityContext.js';
import { setDeferredContext } from '../../core/context/internal/deferredContexts.js';
import { SecurityContextHolder } from '../../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../core/context/SecurityContextHolderStrategy.js';
import { checkContextRepository, deferredContextOf } from './internal/loading.js';
import type { SecurityContextRepository } from './SecurityContextRepository.js';

const APPLIED = 'vernal.security.web.context.SecurityContextHolderFilter.APPLIED';

/** Offers the stored context to SecurityContextHolder, and clears the holder afterwards. It never saves. */
export class SecurityContextHolderFilter extends GenericFilterBean {
  #repository: SecurityContextRepository;
  #strategy: SecurityContextHolderStrategy = SecurityContextHolder.getContextHolderStrategy();

  constructor(securityContextRepository: SecurityContextRepository) {
    super();
    this.#repository = checkContextRepository(securityContextRepository);
  }

  /** @internal For `vernal/test`, which puts its own in front. */
  repositoryForTests(): SecurityContextRepository {
    return this.#repository;
  }

  /** @internal */
  useRepositoryForTests(repository: SecurityContextRepository): void {
    this.#repository = repository;
  }

  override doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    if (request.getAttribute(APPLIED) !== null) return chain.doFilter(request, response);
    const deferred = deferredContextOf(this.#repository, request as HttpServletRequest);
    if (isPromise(deferred)) return deferred.then((loaded) => this.#proceed(loaded, request, response, chain));
    return this.#proceed(deferred, request, response, chain);
  }

  setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    Assert.notNull(strategy, 'A SecurityContextHolderStrategy is required');
    this.#strategy = strategy;
  }

  #proceed(
    deferred: DeferredSecurityContext,
    request: ServletRequest,
    response: ServletResponse,
    chain: FilterChain,
  ): Awaitable<void> {
    let result: Awaitable<void> = undefined;
    request.setAttribute(APPLIED, true);
    try {
      setDeferredContext(this.#strategy, deferred);
      result = chain.doFilter(request, response);
    } finally {
      if (!isPromise(result)) this.#leave(request);
    }
    return isPromise(result) ? result.finally(() => this.#leave(request)) : undefined;
  }

  #leave(request: ServletRequest): void {
    this.#strategy.clearContext();
    request.removeAttribute(APPLIED);
  }
}
