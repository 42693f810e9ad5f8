import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda } from '../../lang/Functions.js';
import type { FilterChain } from '../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import { CorsUtils } from '../cors/CorsUtils.js';
import { PreFlightRequestHandler } from '../cors/PreFlightRequestHandler.js';
import { OncePerRequestFilter } from './OncePerRequestFilter.js';

/** Hands CORS preflight requests to a handler, and passes all others on. */
export class PreFlightRequestFilter extends OncePerRequestFilter {
  readonly #handler: PreFlightRequestHandler;

  constructor(handler: Lambda<PreFlightRequestHandler, 'handlePreFlight'>) {
    super();
    this.#handler = PreFlightRequestHandler.of(handler);
  }

  protected doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    return CorsUtils.isPreFlightRequest(request)
      ? this.#handler.handlePreFlight(request, response)
      : chain.doFilter(request, response);
  }
}
