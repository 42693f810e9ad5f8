import { Implements } from '../../../lang/Implements.js';
import type { Spans } from '../../../lang/observation/internal/Spans.js';
import type { ObservationRegistry } from '../../../lang/observation/ObservationRegistry.js';
import type { AccessDeniedException } from '../../access/AccessDeniedException.js';
import { AccessDeniedHandler } from './AccessDeniedHandler.js';
import { required } from '../internal/required.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';

/** Marks the current span as failed, and answers nothing: put it in a CompositeAccessDeniedHandler. */
@Implements(AccessDeniedHandler)
export class ObservationMarkingAccessDeniedHandler implements AccessDeniedHandler {
  readonly #spans: Spans | null;

  constructor(registry: ObservationRegistry) {
    this.#spans = required(registry, 'ObservationRegistry').spans;
  }

  handle(_request: HttpServletRequest, _response: HttpServletResponse, exception: AccessDeniedException): void {
    this.#spans?.markFailed(exception);
  }
}
