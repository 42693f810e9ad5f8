import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { RequestRejectedException } from './RequestRejectedException.js';

/** Answers a request that the firewall has refused. */
@Interface({ methods: ['handle'] })
export abstract class RequestRejectedHandler {
  abstract handle(
    request: HttpServletRequest,
    response: HttpServletResponse,
    requestRejectedException: RequestRejectedException,
  ): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<RequestRejectedHandler, 'handle'>): RequestRejectedHandler {
    return adapt(RequestRejectedHandler, 'handle', implementation);
  }
}
