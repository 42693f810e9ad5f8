import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import { Takes } from '../../lang/internal/Takes.js';
import type { FilterChain } from '../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import { HttpStatus } from '../http/HttpStatus.js';
import type { HttpStatusCode } from '../http/HttpStatusCode.js';
import { RelativeRedirectResponse } from './internal/RelativeRedirectResponse.js';
import { OncePerRequestFilter } from './OncePerRequestFilter.js';

/** Makes `sendRedirect` send its location as it was written, with status 303 by default. */
export class RelativeRedirectFilter extends OncePerRequestFilter {
  #status: HttpStatusCode = HttpStatus.SEE_OTHER;

  @Takes(HttpStatus)
  setRedirectStatus(status: HttpStatusCode): void {
    Assert.isTrue(status?.is3xxRedirection?.() === true, 'redirectStatus must be an HttpStatus from 300 to 399');
    this.#status = status;
  }

  getRedirectStatus(): HttpStatusCode {
    return this.#status;
  }

  protected doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    return chain.doFilter(request, RelativeRedirectResponse.wrap(response, this.#status.value()));
  }
}
