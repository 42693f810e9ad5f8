import { Interface } from '../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HandlerExecutionChain } from './HandlerExecutionChain.js';

/** Finds the handler of a request. A filter may ask too, ahead of the DispatcherServlet. */
@Interface({ methods: ['getHandler'] })
export abstract class HandlerMapping {
  static readonly BEST_MATCHING_HANDLER_ATTRIBUTE = 'org.springframework.web.servlet.HandlerMapping.bestMatchingHandler';
  static readonly BEST_MATCHING_PATTERN_ATTRIBUTE = 'org.springframework.web.servlet.HandlerMapping.bestMatchingPattern';
  static readonly PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE =
    'org.springframework.web.servlet.HandlerMapping.pathWithinHandlerMapping';
  /** A Map of the decoded variables. */
  static readonly URI_TEMPLATE_VARIABLES_ATTRIBUTE = 'org.springframework.web.servlet.HandlerMapping.uriTemplateVariables';
  static readonly PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE = 'org.springframework.web.servlet.HandlerMapping.producibleMediaTypes';

  /** Null when it has none. It sets the attributes above, and throws when the path is known but its conditions fail. */
  abstract getHandler(request: HttpServletRequest): HandlerExecutionChain | null;
}
