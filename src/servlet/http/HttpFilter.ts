import type { Awaitable } from '../../lang/Awaitable.js';
import type { FilterChain } from '../FilterChain.js';
import { GenericFilter } from '../GenericFilter.js';
import type { HttpServletRequest } from './HttpServletRequest.js';
import type { HttpServletResponse } from './HttpServletResponse.js';

/** A filter for HTTP. Override `doFilter`, which by default passes the request on. */
export abstract class HttpFilter extends GenericFilter {
  doFilter(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    return chain.doFilter(request, response);
  }
}
