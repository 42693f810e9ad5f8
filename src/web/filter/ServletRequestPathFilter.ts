import type { Awaitable } from '../../lang/Awaitable.js';
import { Filter } from '../../servlet/Filter.js';
import type { FilterChain } from '../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { ServletRequest } from '../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../servlet/ServletResponse.js';
import { pathWithinServlet } from '../pattern/internal/requestPath.js';

/** Parses the request's path ahead of the filters that match on it. They do not depend on it: each parses the path if it must. */
export class ServletRequestPathFilter extends Filter {
  doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    pathWithinServlet(request as HttpServletRequest);
    return chain.doFilter(request, response);
  }
}
