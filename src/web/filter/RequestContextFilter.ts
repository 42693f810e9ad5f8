import type { Awaitable } from '../../lang/Awaitable.js';
import { tryFinally } from '../../lang/internal/awaitables.js';
import type { FilterChain } from '../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import { RequestContextHolder } from '../context/request/RequestContextHolder.js';
import { ServletRequestAttributes } from '../context/request/ServletRequestAttributes.js';
import { OncePerRequestFilter } from './OncePerRequestFilter.js';

/** Puts the request in RequestContextHolder while the rest of the chain runs, on error dispatches too. */
export class RequestContextFilter extends OncePerRequestFilter {
  protected override shouldNotFilterAsyncDispatch(): boolean {
    return false;
  }

  protected override shouldNotFilterErrorDispatch(): boolean {
    return false;
  }

  protected doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    const attributes = new ServletRequestAttributes(request, response);
    RequestContextHolder.setRequestAttributes(attributes);
    return tryFinally(
      () => chain.doFilter(request, response),
      () => {
        RequestContextHolder.resetRequestAttributes();
        attributes.requestCompleted();
      },
    );
  }
}
