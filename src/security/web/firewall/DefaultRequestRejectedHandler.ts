import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { RequestRejectedException } from './RequestRejectedException.js';
import { RequestRejectedHandler } from './RequestRejectedHandler.js';

/** Throws the rejection on to the container. Despite its name, HttpStatusRequestRejectedHandler is the default. */
@Implements(RequestRejectedHandler)
export class DefaultRequestRejectedHandler implements RequestRejectedHandler {
  handle(_request: HttpServletRequest, _response: HttpServletResponse, rejection: RequestRejectedException): Awaitable<void> {
    throw rejection;
  }
}
