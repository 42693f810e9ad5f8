import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Implements } from '../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { HttpStatus } from '../../../../web/http/HttpStatus.js';
import type { Authentication } from '../../../core/Authentication.js';
import { requireHttpStatus } from '../../internal/requireHttpStatus.js';
import { LogoutSuccessHandler } from './LogoutSuccessHandler.js';

/** Answers a logout with a status alone, 200 by default. */
@Implements(LogoutSuccessHandler)
export class HttpStatusReturningLogoutSuccessHandler implements LogoutSuccessHandler {
  readonly #status: HttpStatus;

  constructor(httpStatusToReturn: HttpStatus = HttpStatus.OK) {
    this.#status = requireHttpStatus(httpStatusToReturn);
  }

  onLogoutSuccess(
    _request: HttpServletRequest,
    response: HttpServletResponse,
    _authentication: Authentication | null,
  ): Awaitable<void> {
    response.setStatus(this.#status.value());
    response.getWriter().flush();
  }
}
