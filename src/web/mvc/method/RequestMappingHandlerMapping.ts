import type { ApplicationContext } from '../../../context/ApplicationContext.js';
import { Controller } from '../../../context/stereotype/Controller.js';
import { Assert } from '../../../lang/Assert.js';
import type { Class } from '../../../lang/Class.js';
import { IllegalStateException } from '../../../lang/Exceptions.js';
import type { Supplier } from '../../../lang/Functions.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { MAPPINGS } from '../../bind/annotation/internal/marks.js';
import type { CorsConfiguration } from '../../cors/CorsConfiguration.js';
import { CorsUtils } from '../../cors/CorsUtils.js';
import { HandlerMethod } from '../../method/HandlerMethod.js';
import type { PathContainer } from '../../pattern/PathContainer.js';
import type { PathPattern } from '../../pattern/PathPattern.js';
import { pathWithinServlet } from '../../pattern/internal/requestPath.js';
import { HandlerMapping } from '../HandlerMapping.js';
import { AbstractHandlerMapping } from '../handler/AbstractHandlerMapping.js';
import { Route, type Match, compareMatches } from './internal/Route.js';
import { RouteTable } from './internal/RouteTable.js';
import { beanSupplier } from './internal/beans.js';
import { crossOriginOf } from './internal/crossOriginOf.js';
import { explainNoMatch } from './internal/noMatch.js';

/** Maps requests to the `@RequestMapping` methods of the context's controllers. Its bean is `requestMappingHandlerMapping`. */
export class RequestMappingHandlerMapping extends AbstractHandlerMapping {
  readonly #table = new RouteTable();
  readonly #byConditions = new Map<string, Route>();
  readonly #cors = new Map<object, CorsConfiguration>();
  #context: ApplicationContext | null = null;

  setApplicationContext(context: ApplicationContext): void {
    this.#context = context;
  }

  /** Finds the controllers, without creating them. Two methods with the same conditions are an error. */
  afterPropertiesSet(): void {
    const context = this.#context;
    Assert.state(context !== null, 'RequestMappingHandlerMapping needs an ApplicationContext. Declare it as a bean.');
    for (const name of context.getBeanNamesForAnnotation(Controller)) {
      const type = context.getType(name);
      if (type) this.registerController(type, beanSupplier(context, name));
    }
  }

  /** @internal Adds the routes of one controller. */
  registerController(type: Class, bean: Supplier<object>): void {
    const resolve = (text: string): string => this.#context?.getEnvironment().resolveRequiredPlaceholders(text) ?? text;
    for (const [name, options] of MAPPINGS.methodsOf(type)) {
      const route = new Route(new HandlerMethod(bean, name, type), MAPPINGS.onClass(type) ?? {}, options, resolve);
      const conditions = route.toString();
      const rival = this.#byConditions.get(conditions);
      if (rival) {
        throw new IllegalStateException(
          `${rival.handler.toString()} and ${route.handler.toString()} are both mapped to ${conditions}. Change or remove one.`,
        );
      }
      const cors = crossOriginOf(route, resolve);
      if (cors) this.#cors.set(route.handler, cors);
      this.#byConditions.set(conditions, route);
      this.#table.add(route);
    }
  }

  /** @internal Every route, in the order of declaration. */
  getRoutes(): readonly Route[] {
    return this.#table.all;
  }

  protected getHandlerInternal(request: HttpServletRequest): object | null {
    const path = pathWithinServlet(request);
    const preflight = CorsUtils.isPreFlightRequest(request) ? request.getHeader('Access-Control-Request-Method') : null;
    let best = this.#best(this.#table.direct(path), request, path, preflight);
    if (!best) {
      const candidates = this.#table.candidates(path);
      best = this.#best(candidates, request, path, preflight);
      if (!best) {
        request.removeAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE);
        const known = candidates.filter(({ patterns }) => patterns.some((pattern) => pattern.matches(path)));
        return known.length > 0 ? explainNoMatch(known, request, preflight) : null;
      }
    }
    expose(best, request, path);
    return best.route.handler;
  }

  protected override getCorsConfiguration(handler: object, _request: HttpServletRequest): CorsConfiguration | null {
    return this.#cors.get(handler) ?? null;
  }

  #best(routes: readonly Route[], request: HttpServletRequest, path: PathContainer, preflight: string | null): Match | null {
    let best: Match | null = null;
    let rival: Match | null = null;
    for (const route of routes) {
      const match = route.match(request, path, preflight);
      if (!match) continue;
      let order: number = best ? compareMatches(match, best, request) : -1;
      // A preflight cannot say which of several handlers the real request will reach. One that allows CORS speaks for them.
      if (best && preflight !== null)
        order = Number(this.#cors.has(best.route.handler)) - Number(this.#cors.has(route.handler)) || order || 1;
      if (order === 0) rival = match;
      else if (order < 0) {
        best = match;
        rival = null;
      }
    }
    if (!best || !rival) return best;
    throw new IllegalStateException(
      `${best.route.handler.toString()} and ${rival.route.handler.toString()} suit this request equally well. Make one mapping more specific.`,
    );
  }
}

function expose({ route, patterns, produces }: Match, request: HttpServletRequest, path: PathContainer): void {
  const pattern = patterns[0] as PathPattern;
  const variables = pattern.variableNames.length > 0 ? pattern.matchAndExtract(path)?.getUriVariables() : new Map();
  const producible = produces.length > 0 ? produces.filter(({ negated }) => !negated).map(({ type }) => type) : null;
  request.setAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE, route.handler);
  request.setAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE, pattern.getPatternString());
  request.setAttribute(HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE, path.value());
  request.setAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, variables);
  request.setAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE, producible?.length ? producible : null);
}
