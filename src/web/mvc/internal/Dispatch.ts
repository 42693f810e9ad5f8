import type { Awaitable } from '../../../lang/Awaitable.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import { toError } from '../../../lang/internal/causesOf.js';
import { DispatcherType } from '../../../servlet/DispatcherType.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { checkMultipart, isMultipart } from '../../multipart/internal/parts.js';
import type { HandlerExceptionResolver } from '../HandlerExceptionResolver.js';
import type { HandlerInterceptor } from '../HandlerInterceptor.js';
import { HandlerMapping } from '../HandlerMapping.js';
import type { ModelAndView } from '../ModelAndView.js';
import { NoHandlerFoundException } from '../NotFoundExceptions.js';
import type { HandlerInvoker } from '../method/internal/HandlerInvoker.js';
import type { Views } from './Views.js';
import { resolveWith } from './exceptionResolvers.js';

const logger = LogFactory.getLog('vernal.web.mvc.DispatcherServlet');

export const EXCEPTION_ATTRIBUTE = 'org.springframework.web.servlet.DispatcherServlet.EXCEPTION';

/** What a DispatcherServlet works with. */
export interface Strategies {
  readonly mappings: readonly HandlerMapping[];
  readonly invoker: HandlerInvoker;
  readonly exceptionResolvers: readonly HandlerExceptionResolver[];
  readonly views: Views;
}

/** One request's way through mapping, interceptors, handler and view. Without interceptors or a view it waits for nothing. */
export class Dispatch {
  readonly #strategies: Strategies;
  readonly #request: HttpServletRequest;
  readonly #response: HttpServletResponse;
  #handler: object | null = null;
  /** The interceptors that let the request pass, the last first. */
  #entered: HandlerInterceptor[] | null = null;

  constructor(strategies: Strategies, request: HttpServletRequest, response: HttpServletResponse) {
    this.#strategies = strategies;
    this.#request = request;
    this.#response = response;
  }

  run(): Awaitable<void> {
    let outcome: Awaitable<ModelAndView | null>;
    try {
      outcome = this.#handle();
    } catch (failure) {
      outcome = Promise.reject(toError(failure));
    }
    return outcome === null ? undefined : this.#finish(outcome);
  }

  #handle(): Awaitable<ModelAndView | null> {
    const request = this.#request;
    if (isMultipart(request) && request.getDispatcherType() !== DispatcherType.ERROR) checkMultipart(request);
    for (const mapping of this.#strategies.mappings) {
      const chain = mapping.getHandler(request);
      if (!chain) continue;
      const handler = (this.#handler = chain.getHandler());
      const interceptors = chain.getInterceptorList();
      return interceptors.length > 0
        ? this.#intercept(handler, interceptors)
        : this.#strategies.invoker.handle(request, this.#response, handler);
    }
    throw new NoHandlerFoundException(request.getMethod(), request.getRequestURI());
  }

  async #intercept(handler: object, interceptors: readonly HandlerInterceptor[]): Promise<ModelAndView | null> {
    const [request, response] = [this.#request, this.#response];
    const entered: HandlerInterceptor[] = (this.#entered = []);
    for (const interceptor of interceptors) {
      const passed: unknown = interceptor.preHandle ? await interceptor.preHandle(request, response, handler) : true;
      if (typeof passed !== 'boolean')
        logger.warn(`${interceptor.constructor.name}.preHandle() must return true or false, so the request ends here`);
      if (passed !== true) return null;
      entered.unshift(interceptor);
    }
    const result = await this.#strategies.invoker.handle(request, response, handler);
    for (const interceptor of entered) await interceptor.postHandle?.(request, response, handler, result);
    return result;
  }

  async #finish(outcome: Awaitable<ModelAndView | null>): Promise<void> {
    let unhandled: Error | null = null;
    try {
      const result = await Promise.resolve(outcome).catch((failure: unknown) => this.#recover(toError(failure)));
      if (result) await this.#strategies.views.render(result, this.#request, this.#response);
    } catch (failure) {
      throw (unhandled = toError(failure));
    } finally {
      for (const interceptor of this.#entered ?? []) await this.#complete(interceptor, unhandled);
    }
  }

  async #recover(exception: Error): Promise<ModelAndView | null> {
    const [request, response] = [this.#request, this.#response];
    // What the handler meant to send must not shape the error's answer.
    request.removeAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
    if (!response.isCommitted()) {
      response.setContentType(null);
      response.setHeader('Content-Disposition', null);
      response.setHeader('Content-Length', null);
      response.resetBuffer();
    }
    const resolved = await resolveWith(this.#strategies.exceptionResolvers, request, response, this.#handler, exception);
    if (!resolved) throw exception;
    request.setAttribute(EXCEPTION_ATTRIBUTE, exception);
    return resolved.isEmpty() ? null : resolved;
  }

  async #complete(interceptor: HandlerInterceptor, exception: Error | null): Promise<void> {
    try {
      await interceptor.afterCompletion?.(this.#request, this.#response, this.#handler as object, exception);
    } catch (failure) {
      logger.error(`${interceptor.constructor.name}.afterCompletion() failed`, failure);
    }
  }
}
