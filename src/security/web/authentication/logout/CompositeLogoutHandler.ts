import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import { inTurn } from '../../../../lang/internal/awaitables.js';
import { flatten } from '../../../../lang/internal/collections.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../../core/Authentication.js';
import { LogoutHandler } from './LogoutHandler.js';

type Given = Lambda<LogoutHandler, 'logout'>;

/** Calls several handlers in turn, waiting for each. One that throws stops the rest. */
@Implements(LogoutHandler)
export class CompositeLogoutHandler implements LogoutHandler {
  readonly #handlers: readonly LogoutHandler[];

  constructor(...logoutHandlers: (Given | Iterable<Given>)[]) {
    this.#handlers = flatten<Given>(logoutHandlers).map((handler) => LogoutHandler.of(handler));
    Assert.notEmpty(this.#handlers, 'A logout needs at least one LogoutHandler, such as a SecurityContextLogoutHandler');
  }

  logout(request: HttpServletRequest, response: HttpServletResponse, authentication: Authentication | null): Awaitable<void> {
    return inTurn(this.#handlers, (handler) => handler.logout(request, response, authentication));
  }
}
