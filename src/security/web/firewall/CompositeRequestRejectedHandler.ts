import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { inTurn } from '../../../lang/internal/awaitables.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { RequestRejectedException } from './RequestRejectedException.js';
import { RequestRejectedHandler } from './RequestRejectedHandler.js';

/** Calls several handlers in turn. */
@Implements(RequestRejectedHandler)
export class CompositeRequestRejectedHandler implements RequestRejectedHandler {
  readonly #handlers: readonly RequestRejectedHandler[];

  constructor(...handlers: Lambda<RequestRejectedHandler, 'handle'>[]) {
    Assert.notEmpty(handlers, 'A CompositeRequestRejectedHandler needs at least one handler');
    this.#handlers = handlers.map((handler) => RequestRejectedHandler.of(handler));
  }

  handle(request: HttpServletRequest, response: HttpServletResponse, rejection: RequestRejectedException): Awaitable<void> {
    return inTurn(this.#handlers, (handler) => handler.handle(request, response, rejection));
  }
}
