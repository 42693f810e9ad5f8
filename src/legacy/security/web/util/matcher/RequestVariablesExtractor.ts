import { Interface } from '../../../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';

/**
 * A matcher that captures path variables.
 * @deprecated Use `RequestMatcher.matcher(request).getVariables()`.
 */
@Interface({ methods: ['extractUriTemplateVariables'], byShape: true })
export abstract class RequestVariablesExtractor {
  abstract extractUriTemplateVariables(request: HttpServletRequest): Map<string, string>;
}
