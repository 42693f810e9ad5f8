import { Implements } from '../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { HttpStatus } from '../../../web/http/HttpStatus.js';
import type { AccessDeniedException } from '../../access/AccessDeniedException.js';
import { requireHttpStatus } from '../internal/requireHttpStatus.js';
import { AccessDeniedHandler } from './AccessDeniedHandler.js';

/** Sends an error with a given status. */
@Implements(AccessDeniedHandler)
export class HttpStatusAccessDeniedHandler implements AccessDeniedHandler {
  readonly #status: HttpStatus;

  constructor(httpStatus: HttpStatus) {
    this.#status = requireHttpStatus(httpStatus);
  }

  handle(_request: HttpServletRequest, response: HttpServletResponse, exception: AccessDeniedException): void {
    response.sendError(this.#status.value(), exception.message);
  }
}
