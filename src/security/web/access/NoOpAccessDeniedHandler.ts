import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { AccessDeniedException } from '../../access/AccessDeniedException.js';
import { AccessDeniedHandler } from './AccessDeniedHandler.js';

/** Leaves the response as it is. The request still goes no further. */
@Implements(AccessDeniedHandler)
export class NoOpAccessDeniedHandler implements AccessDeniedHandler {
  handle(_request: HttpServletRequest, _response: HttpServletResponse, _exception: AccessDeniedException): Awaitable<void> {}
}
