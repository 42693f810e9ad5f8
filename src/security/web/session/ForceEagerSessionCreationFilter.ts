import type { Awaitable } from '../../../lang/Awaitable.js';
import type { FilterChain } from '../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { OncePerRequestFilter } from '../../../web/filter/OncePerRequestFilter.js';

/** Gives every request a session. */
export class ForceEagerSessionCreationFilter extends OncePerRequestFilter {
  protected override doFilterInternal(
    request: HttpServletRequest,
    response: HttpServletResponse,
    chain: FilterChain,
  ): Awaitable<void> {
    request.getSession();
    return chain.doFilter(request, response);
  }
}
