import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import { andThen, tryFinally } from '../../../lang/internal/awaitables.js';
import { RequestScope } from '../../../lang/internal/RequestScope.js';
import { Takes } from '../../../lang/internal/Takes.js';
import type { FilterChain } from '../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { ServletRequest } from '../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../servlet/ServletResponse.js';
import { GenericFilterBean } from '../../../web/filter/GenericFilterBean.js';
import type { SecurityContext } from '../../core/context/SecurityContext.js';
import { SecurityContextHolder } from '../../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../core/context/SecurityContextHolderStrategy.js';
import { HttpRequestResponseHolder } from './HttpRequestResponseHolder.js';
import { HttpSessionSecurityContextRepository } from './HttpSessionSecurityContextRepository.js';
import { LOADED_CONTEXTS, checkContextRepository, contextOf } from './internal/loading.js';
import type { SecurityContextRepository } from './SecurityContextRepository.js';

const APPLIED = '__spring_security_scpf_applied';

/**
 * Loads the context, and saves whatever SecurityContextHolder holds as the response commits and as the chain unwinds.
 * @deprecated Use SecurityContextHolderFilter, and save the context where it changes.
 */
export class SecurityContextPersistenceFilter extends GenericFilterBean {
  #repository: SecurityContextRepository;
  #strategy: SecurityContextHolderStrategy = SecurityContextHolder.getContextHolderStrategy();
  #forceEagerSessionCreation = false;

  constructor(repository: SecurityContextRepository = new HttpSessionSecurityContextRepository()) {
    super();
    this.#repository = checkContextRepository(repository);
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
    const holder = new HttpRequestResponseHolder(request as HttpServletRequest, response as HttpServletResponse);
    if (this.#forceEagerSessionCreation) holder.getRequest().getSession();
    request.setAttribute(APPLIED, true);
    return tryFinally(
      () => andThen(contextOf(this.#repository, holder), (context) => this.#proceed(context, holder, chain)),
      () => {
        request.removeAttribute(APPLIED);
        request.removeAttribute(LOADED_CONTEXTS);
      },
    );
  }

  /** Gives every request a session. False by default. */
  @Takes(Boolean)
  setForceEagerSessionCreation(forceEagerSessionCreation: boolean): void {
    this.#forceEagerSessionCreation = forceEagerSessionCreation;
  }

  setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    Assert.notNull(strategy, 'A SecurityContextHolderStrategy is required');
    this.#strategy = strategy;
  }

  #proceed(loaded: SecurityContext, holder: HttpRequestResponseHolder, chain: FilterChain): Awaitable<void> {
    const request = holder.getRequest();
    const response = holder.getResponse() as HttpServletResponse;
    const scope = RequestScope.current();
    let unwound = false;
    let saving: Awaitable<void> = undefined;
    response.beforeCommit(() => {
      // Once this filter has unwound the holder is empty, and saving that would log the user out.
      if (unwound) return;
      // A stream's callback may commit from outside the request's scope, where the holder is not this user's.
      const current = (): SecurityContext => this.#strategy.getContext();
      saving = this.#repository.saveContext(scope ? RequestScope.run(current, scope) : current(), request, response);
      return saving;
    });
    return tryFinally(
      () => {
        this.#strategy.setContext(loaded);
        return chain.doFilter(request, response);
      },
      () => {
        unwound = true;
        const context = this.#strategy.getContext();
        this.#strategy.clearContext();
        // The later state must be written last.
        return andThen(saving, () => this.#repository.saveContext(context, request, response));
      },
    );
  }
}
