import type { MapLike } from '../../../lang/MapLike.js';
import { toMap } from '../../../lang/internal/collections.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { PathPattern } from '../../pattern/PathPattern.js';
import { PathPatternParser } from '../../pattern/PathPatternParser.js';
import { pathWithinServlet } from '../../pattern/internal/requestPath.js';
import { HandlerMapping } from '../HandlerMapping.js';
import { AbstractHandlerMapping } from './AbstractHandlerMapping.js';

/** Maps path patterns to handlers; the most specific wins. */
export class SimpleUrlHandlerMapping extends AbstractHandlerMapping {
  readonly #entries: readonly (readonly [PathPattern, object])[];

  constructor(handlers: MapLike<object>, order?: number) {
    super();
    const parser = PathPatternParser.defaultInstance;
    this.#entries = Array.from(
      toMap(handlers),
      ([text, handler]) => [parser.parse(parser.initFullPathPattern(text)), handler] as const,
    ).sort(([left], [right]) => PathPattern.SPECIFICITY_COMPARATOR(left, right));
    if (order !== undefined) this.setOrder(order);
  }

  protected getHandlerInternal(request: HttpServletRequest): object | null {
    const path = pathWithinServlet(request);
    for (const [pattern, handler] of this.#entries) {
      const match = pattern.matchAndExtract(path);
      if (!match) continue;
      const within = pattern.hasPatternSyntax() ? pattern.extractPathWithinPattern(path) : path;
      request.setAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE, handler);
      request.setAttribute(HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE, pattern.getPatternString());
      request.setAttribute(HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE, within.value().replace(/;[^/]*/g, ''));
      request.setAttribute(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, match.getUriVariables());
      return handler;
    }
    return null;
  }
}
