import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda } from '../../lang/Functions.js';
import { Interface, adapt } from '../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';

/** Answers a CORS preflight request. */
@Interface({ methods: ['handlePreFlight'], byShape: true })
export abstract class PreFlightRequestHandler {
  abstract handlePreFlight(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<PreFlightRequestHandler, 'handlePreFlight'>): PreFlightRequestHandler {
    return adapt(PreFlightRequestHandler, 'handlePreFlight', implementation);
  }
}
