import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { RequestRejectedException } from './RequestRejectedException.js';
import { RequestRejectedHandler } from './RequestRejectedHandler.js';

/** Sends an error, 400 by default. FilterChainProxy logs the broken rule. */
@Implements(RequestRejectedHandler)
export class HttpStatusRequestRejectedHandler implements RequestRejectedHandler {
  readonly #httpError: number;

  constructor(httpError: number = HttpServletResponse.SC_BAD_REQUEST) {
    Assert.isTrue(Number.isInteger(httpError), 'HttpStatusRequestRejectedHandler takes the status as a number, such as 400');
    this.#httpError = httpError;
  }

  handle(_request: HttpServletRequest, response: HttpServletResponse, _rejection: RequestRejectedException): Awaitable<void> {
    response.sendError(this.#httpError);
  }
}
