import type { Awaitable } from '../../../../lang/Awaitable.js';
import { andThen } from '../../../../lang/internal/awaitables.js';
import type { PrintWriter } from '../../../../lang/io/PrintWriter.js';
import { DispatcherType } from '../../../../servlet/DispatcherType.js';
import type { FilterChain } from '../../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { HttpServletResponseWrapper } from '../../../../servlet/http/HttpServletResponseWrapper.js';
import type { ServletOutputStream } from '../../../../servlet/ServletOutputStream.js';
import type { ServletRequest } from '../../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../../servlet/ServletResponse.js';
import { GenericFilterBean } from '../../../../web/filter/GenericFilterBean.js';
import { PROBLEM_CUSTOMIZER, type ProblemCustomizer, sendProblem } from '../../internal/sendProblem.js';
import { matchesRequest } from '../../util/matcher/internal/matching.js';
import type { RequestMatcher } from '../../util/matcher/RequestMatcher.js';

/** Fixed texts, since an exception's message may name a rule, an authority or an account's state. */
const DETAILS = new Map([
  [401, 'This request needs valid credentials.'],
  [403, 'This request is not allowed.'],
]);

/** Gives an RFC 9457 body to each 401 and 403 that is sent as an error, or that has no body. */
export class ProblemDetailsFilter extends GenericFilterBean {
  readonly #matcher: RequestMatcher;
  readonly #customizer: ProblemCustomizer | null;

  constructor(matcher: RequestMatcher, customizer: ProblemCustomizer | null) {
    super();
    this.#matcher = matcher;
    this.#customizer = customizer;
  }

  doFilter(servletRequest: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    const request = servletRequest as HttpServletRequest;
    if (this.#customizer) request.setAttribute(PROBLEM_CUSTOMIZER, this.#customizer);
    if (request.getDispatcherType() === DispatcherType.INCLUDE) return chain.doFilter(request, response);
    const watched = new ProblemResponse(request, response as HttpServletResponse, this.#matcher);
    return andThen(chain.doFilter(request, watched), () => watched.fillIfEmpty());
  }
}

class ProblemResponse extends HttpServletResponseWrapper {
  readonly #request: HttpServletRequest;
  readonly #response: HttpServletResponse;
  readonly #matcher: RequestMatcher;
  #hasBody = false;

  constructor(request: HttpServletRequest, response: HttpServletResponse, matcher: RequestMatcher) {
    super(response);
    this.#request = request;
    this.#response = response;
    this.#matcher = matcher;
  }

  override sendError(status: number, message?: string | null): void {
    if (!this.#sendAsProblem(status)) super.sendError(status, message);
  }

  override getOutputStream(): ServletOutputStream {
    this.#hasBody = true;
    return super.getOutputStream();
  }

  override getWriter(): PrintWriter {
    this.#hasBody = true;
    return super.getWriter();
  }

  fillIfEmpty(): void {
    if (!this.#hasBody) this.#sendAsProblem(this.getStatus());
  }

  #sendAsProblem(status: number): boolean {
    const detail = DETAILS.get(status);
    if (detail === undefined || this.isCommitted()) return false;
    if (this.#request.getDispatcherType() === DispatcherType.INCLUDE || !matchesRequest(this.#matcher, this.#request))
      return false;
    this.#hasBody = true;
    sendProblem(this.#request, this.#response, status, detail);
    return true;
  }
}
