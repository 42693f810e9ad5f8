import { Implements } from '../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { HttpStatus } from '../../../web/http/HttpStatus.js';
import type { AuthenticationException } from '../../core/AuthenticationException.js';
import { AuthenticationEntryPoint } from '../AuthenticationEntryPoint.js';
import { requireHttpStatus } from '../internal/requireHttpStatus.js';

/** Only sets a status: no challenge, and no error page. */
@Implements(AuthenticationEntryPoint)
export class HttpStatusEntryPoint implements AuthenticationEntryPoint {
  readonly #status: HttpStatus;

  constructor(httpStatus: HttpStatus) {
    this.#status = requireHttpStatus(httpStatus);
  }

  commence(_request: HttpServletRequest, response: HttpServletResponse, _exception: AuthenticationException): void {
    response.setStatus(this.#status.value());
  }
}
