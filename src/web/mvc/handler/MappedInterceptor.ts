import type { Awaitable } from '../../../lang/Awaitable.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { PathPattern } from '../../pattern/PathPattern.js';
import { PathPatternParser } from '../../pattern/PathPatternParser.js';
import { pathWithinServlet } from '../../pattern/internal/requestPath.js';
import { HandlerInterceptor } from '../HandlerInterceptor.js';
import type { ModelAndView } from '../ModelAndView.js';

function parse(patterns: readonly string[] | null): PathPattern[] {
  const parser = PathPatternParser.defaultInstance;
  return (patterns ?? []).map((pattern) => parser.parse(parser.initFullPathPattern(pattern)));
}

/** An interceptor for some paths only. As a bean, it joins every mapping. */
export class MappedInterceptor extends HandlerInterceptor {
  readonly #included: readonly PathPattern[];
  readonly #excluded: readonly PathPattern[];
  readonly #interceptor: HandlerInterceptor;

  /** With nothing included, all paths are. */
  constructor(included: readonly string[] | null, excluded: readonly string[] | null, interceptor: HandlerInterceptor) {
    super();
    this.#included = parse(included);
    this.#excluded = parse(excluded);
    this.#interceptor = interceptor;
  }

  getInterceptor(): HandlerInterceptor {
    return this.#interceptor;
  }

  matches(request: HttpServletRequest): boolean {
    const path = pathWithinServlet(request);
    const covers = (pattern: PathPattern): boolean => pattern.matches(path);
    return !this.#excluded.some(covers) && (this.#included.length === 0 || this.#included.some(covers));
  }

  override preHandle(request: HttpServletRequest, response: HttpServletResponse, handler: object): Awaitable<boolean> {
    return this.#interceptor.preHandle ? this.#interceptor.preHandle(request, response, handler) : true;
  }

  override postHandle(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object,
    view: ModelAndView | null,
  ): Awaitable<void> {
    return this.#interceptor.postHandle?.(request, response, handler, view);
  }

  override afterCompletion(
    request: HttpServletRequest,
    response: HttpServletResponse,
    handler: object,
    exception: Error | null,
  ): Awaitable<void> {
    return this.#interceptor.afterCompletion?.(request, response, handler, exception);
  }
}
