import type { ApplicationContext } from '../../context/ApplicationContext.js';
import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import { DispatcherType } from '../../servlet/DispatcherType.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import { HandlerMapping } from './HandlerMapping.js';
import { Dispatch, EXCEPTION_ATTRIBUTE, type Strategies } from './internal/Dispatch.js';
import { strategiesOf } from './internal/strategies.js';
import { tryFinally } from '../../lang/internal/awaitables.js';
import { FrameworkServlet } from './FrameworkServlet.js';

const RESTORED_AFTER_INCLUDE = [
  HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE,
  HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE,
  HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE,
  HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE,
  HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE,
];

/** Hands requests to controllers. An exception that nothing handles leaves it inside a ServletException. */
export class DispatcherServlet extends FrameworkServlet {
  /** The request attribute with an exception that a resolver has handled. */
  static readonly EXCEPTION_ATTRIBUTE: string = EXCEPTION_ATTRIBUTE;

  #strategies: Strategies | null = null;

  protected override onRefresh(context: ApplicationContext): Awaitable<void> {
    this.#strategies = strategiesOf(context);
  }

  /** Null before `init`. */
  getHandlerMappings(): readonly HandlerMapping[] | null {
    return this.#strategies?.mappings ?? null;
  }

  protected doService(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    if (request.getDispatcherType() !== DispatcherType.INCLUDE) return this.doDispatch(request, response);
    const saved = RESTORED_AFTER_INCLUDE.map((name) => request.getAttribute(name));
    return tryFinally(
      () => this.doDispatch(request, response),
      () => RESTORED_AFTER_INCLUDE.forEach((name, index) => request.setAttribute(name, saved[index])),
    );
  }

  /** Finds the handler, and runs it with its interceptors, exception handlers and view. */
  protected doDispatch(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    Assert.state(this.#strategies !== null, 'The DispatcherServlet got a request before its init() had finished');
    return new Dispatch(this.#strategies, request, response).run();
  }
}
