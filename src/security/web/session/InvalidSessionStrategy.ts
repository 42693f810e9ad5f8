import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';

/** Answers a request that names a session which no longer exists. */
@Interface({ methods: ['onInvalidSessionDetected'], byShape: true })
export abstract class InvalidSessionStrategy {
  abstract onInvalidSessionDetected(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<InvalidSessionStrategy, 'onInvalidSessionDetected'>): InvalidSessionStrategy {
    return adapt(InvalidSessionStrategy, 'onInvalidSessionDetected', implementation);
  }
}
