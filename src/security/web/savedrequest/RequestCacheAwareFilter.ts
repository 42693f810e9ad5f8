import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import { isPromise } from '../../../lang/internal/awaitables.js';
import type { FilterChain } from '../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { ServletRequest } from '../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../servlet/ServletResponse.js';
import { GenericFilterBean } from '../../../web/filter/GenericFilterBean.js';
import { HttpSessionRequestCache } from './HttpSessionRequestCache.js';
import type { RequestCache } from './RequestCache.js';

/** Goes on with the saved request in place of the one that returns to it after a login. */
export class RequestCacheAwareFilter extends GenericFilterBean {
  readonly #cache: RequestCache;

  constructor(requestCache: RequestCache = new HttpSessionRequestCache()) {
    super();
    Assert.notNull(requestCache, 'RequestCacheAwareFilter needs a RequestCache');
    this.#cache = requestCache;
  }

  override doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    const replay = this.#cache.getMatchingRequest(request as HttpServletRequest, response as HttpServletResponse);
    if (isPromise(replay)) return replay.then((found) => chain.doFilter(found ?? request, response));
    return chain.doFilter(replay ?? request, response);
  }
}
