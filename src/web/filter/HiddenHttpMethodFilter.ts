import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import { upperAscii } from '../../lang/internal/ascii.js';
import type { FilterChain } from '../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import { HttpServletRequestWrapper } from '../../servlet/http/HttpServletRequestWrapper.js';
import { RequestDispatcher } from '../../servlet/RequestDispatcher.js';
import { OncePerRequestFilter } from './OncePerRequestFilter.js';

const ALLOWED = ['PUT', 'DELETE', 'PATCH'];

/** Lets a posted form stand for PUT, DELETE or PATCH, through a parameter. */
export class HiddenHttpMethodFilter extends OncePerRequestFilter {
  static readonly DEFAULT_METHOD_PARAM = '_method';

  #methodParam: string = HiddenHttpMethodFilter.DEFAULT_METHOD_PARAM;

  setMethodParam(methodParam: string): void {
    Assert.hasText(methodParam, 'methodParam must not be blank');
    this.#methodParam = methodParam;
  }

  protected doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    const posted = request.getMethod() === 'POST' && request.getAttribute(RequestDispatcher.ERROR_EXCEPTION) === null;
    const method = posted ? upperAscii(request.getParameter(this.#methodParam) ?? '') : '';
    return chain.doFilter(ALLOWED.includes(method) ? new MethodRequest(request, method) : request, response);
  }
}

class MethodRequest extends HttpServletRequestWrapper {
  readonly #method: string;

  constructor(request: HttpServletRequest, method: string) {
    super(request);
    this.#method = method;
  }

  override getMethod(): string {
    return this.#method;
  }
}
