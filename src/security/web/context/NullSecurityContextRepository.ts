import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { DeferredSecurityContext } from '../../core/context/DeferredSecurityContext.js';
import type { SecurityContext } from '../../core/context/SecurityContext.js';
import { SecurityContextHolder } from '../../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../core/context/SecurityContextHolderStrategy.js';
import type { HttpRequestResponseHolder } from './HttpRequestResponseHolder.js';
import { LazyContext } from './internal/LazyContext.js';
import { SecurityContextRepository } from './SecurityContextRepository.js';

/** Keeps nothing, and always gives an empty context. */
@Implements(SecurityContextRepository)
export class NullSecurityContextRepository implements SecurityContextRepository {
  #strategy: SecurityContextHolderStrategy = SecurityContextHolder.getContextHolderStrategy();

  /** @deprecated Use `loadDeferredContext`. */
  loadContext(_holder: HttpRequestResponseHolder): SecurityContext {
    return this.#strategy.createEmptyContext();
  }

  loadDeferredContext(request: HttpServletRequest): DeferredSecurityContext {
    return new LazyContext(() => null, request, this.#strategy);
  }

  saveContext(_context: SecurityContext, _request: HttpServletRequest, _response: HttpServletResponse): void {}

  containsContext(_request: HttpServletRequest): boolean {
    return false;
  }

  setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    Assert.notNull(strategy, 'A SecurityContextHolderStrategy is required');
    this.#strategy = strategy;
  }
}
