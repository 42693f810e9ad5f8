import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { inTurn } from '../../../lang/internal/awaitables.js';
import { flatten } from '../../../lang/internal/collections.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { AccessDeniedException } from '../../access/AccessDeniedException.js';
import { AccessDeniedHandler } from './AccessDeniedHandler.js';

type Given = Lambda<AccessDeniedHandler, 'handle'>;

/** Calls several handlers in turn. */
@Implements(AccessDeniedHandler)
export class CompositeAccessDeniedHandler implements AccessDeniedHandler {
  readonly #handlers: readonly AccessDeniedHandler[];

  constructor(...handlers: (Given | Iterable<Given>)[]) {
    this.#handlers = flatten<Given>(handlers).map((handler) => AccessDeniedHandler.of(handler));
  }

  handle(request: HttpServletRequest, response: HttpServletResponse, exception: AccessDeniedException): Awaitable<void> {
    return inTurn(this.#handlers, (handler) => handler.handle(request, response, exception));
  }
}
