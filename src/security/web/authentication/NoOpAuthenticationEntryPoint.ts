import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { AuthenticationException } from '../../core/AuthenticationException.js';
import { AuthenticationEntryPoint } from '../AuthenticationEntryPoint.js';

/** Leaves the response as it is. The request still goes no further. */
@Implements(AuthenticationEntryPoint)
export class NoOpAuthenticationEntryPoint implements AuthenticationEntryPoint {
  commence(_request: HttpServletRequest, _response: HttpServletResponse, _exception: AuthenticationException): Awaitable<void> {}
}
