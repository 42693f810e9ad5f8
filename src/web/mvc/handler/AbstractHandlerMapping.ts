import { Ordered } from '../../../context/core/Ordered.js';
import { Implements } from '../../../lang/Implements.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import { Takes } from '../../../lang/internal/Takes.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { HttpRequestHandler } from '../../HttpRequestHandler.js';
import type { CorsConfiguration } from '../../cors/CorsConfiguration.js';
import type { CorsConfigurationSource } from '../../cors/CorsConfigurationSource.js';
import { CorsUtils } from '../../cors/CorsUtils.js';
import { DefaultCorsProcessor } from '../../cors/DefaultCorsProcessor.js';
import { HandlerExecutionChain } from '../HandlerExecutionChain.js';
import type { HandlerInterceptor } from '../HandlerInterceptor.js';
import { HandlerMapping } from '../HandlerMapping.js';
import { MappedInterceptor } from './MappedInterceptor.js';

const cors = new DefaultCorsProcessor();

/** A mapping with an order, interceptors and CORS. A subclass supplies `getHandlerInternal`. */
@Implements(Ordered)
export abstract class AbstractHandlerMapping extends HandlerMapping implements Ordered {
  #order: number = Ordered.LOWEST_PRECEDENCE;
  #interceptors: readonly HandlerInterceptor[] = [];
  #corsSource: CorsConfigurationSource | null = null;

  @Takes(Number)
  setOrder(order: number): void {
    this.#order = order;
  }

  getOrder(): number {
    return this.#order;
  }

  /** A MappedInterceptor applies to its own paths only. */
  setInterceptors(...interceptors: HandlerInterceptor[]): void {
    this.#interceptors = interceptors;
  }

  /** Rules for all its handlers, to which those of a handler are added. */
  setCorsConfigurationSource(source: CorsConfigurationSource | null): void {
    this.#corsSource = source;
  }

  /** A HandlerMethod, an HttpRequestHandler or null. */
  protected abstract getHandlerInternal(request: HttpServletRequest): object | null;

  /** The handler's own CORS rules. By default, only a handler that is a CorsConfigurationSource has any. */
  protected getCorsConfiguration(_handler: object, _request: HttpServletRequest): CorsConfiguration | null {
    if (!('getCorsConfiguration' in _handler)) return null;
    return requireSync((_handler as CorsConfigurationSource).getCorsConfiguration(_request), _handler, 'getCorsConfiguration');
  }

  /** @internal The rules of the handler that the request would reach. */
  corsConfigurationOf(request: HttpServletRequest): CorsConfiguration | null {
    const handler = this.getHandlerInternal(request);
    return handler && this.#rulesFor(handler, request);
  }

  #rulesFor(handler: object, request: HttpServletRequest): CorsConfiguration | null {
    const own = this.getCorsConfiguration(handler, request);
    const source = this.#corsSource;
    const rules =
      (source && requireSync(source.getCorsConfiguration(request), source, 'getCorsConfiguration'))?.combine(own) ?? own;
    rules?.validateAllowCredentials();
    rules?.validateAllowPrivateNetwork();
    return rules;
  }

  getHandler(request: HttpServletRequest): HandlerExecutionChain | null {
    const handler = requireSync(this.getHandlerInternal(request), this, 'getHandlerInternal');
    if (handler === null) return null;
    const rules = this.#rulesFor(handler, request);
    const chain = new HandlerExecutionChain(CorsUtils.isPreFlightRequest(request) ? PREFLIGHT_HANDLER : handler);
    if (rules) chain.addInterceptor({ preHandle: (current, response) => cors.processRequest(rules, current, response) });
    for (const interceptor of this.#interceptors) {
      if (!(interceptor instanceof MappedInterceptor)) chain.addInterceptor(interceptor);
      else if (interceptor.matches(request)) chain.addInterceptor(interceptor.getInterceptor());
    }
    return chain;
  }
}

// The CORS interceptor has answered by the time that this runs; the mapped handler must not.
const PREFLIGHT_HANDLER = HttpRequestHandler.of(() => undefined);
