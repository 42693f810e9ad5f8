import type { Awaitable } from '../../../lang/Awaitable.js';
import type { FilterChain } from '../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { ServletRequest } from '../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../servlet/ServletResponse.js';
import { OncePerRequestFilter } from '../../../web/filter/OncePerRequestFilter.js';

/** Only passes the request on, since the container never puts a session id in a URL. It remains as a position in the chain. */
export class DisableEncodeUrlFilter extends OncePerRequestFilter {
  /** Skips the once-per-request bookkeeping, unless a subclass has work of its own. */
  override doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    return this.constructor === DisableEncodeUrlFilter
      ? chain.doFilter(request, response)
      : super.doFilter(request, response, chain);
  }

  protected override doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Awaitable<void> {
    return chain.doFilter(request, response);
  }
}
