import { Implements } from '../../../lang/Implements.js';
import type { Spans } from '../../../lang/observation/internal/Spans.js';
import type { ObservationRegistry } from '../../../lang/observation/ObservationRegistry.js';
import type { RequestRejectedException } from './RequestRejectedException.js';
import { RequestRejectedHandler } from './RequestRejectedHandler.js';
import { required } from '../internal/required.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';

/** Marks the current span as failed, and answers nothing: put it in a CompositeRequestRejectedHandler. */
@Implements(RequestRejectedHandler)
export class ObservationMarkingRequestRejectedHandler implements RequestRejectedHandler {
  readonly #spans: Spans | null;

  constructor(registry: ObservationRegistry) {
    this.#spans = required(registry, 'ObservationRegistry').spans;
  }

  handle(_request: HttpServletRequest, _response: HttpServletResponse, exception: RequestRejectedException): void {
    this.#spans?.markFailed(exception);
  }
}
