import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { AuthenticationException } from '../../core/AuthenticationException.js';
import { AuthenticationEntryPoint } from '../AuthenticationEntryPoint.js';

/** Sends a 403 error: for applications that have no way to ask for credentials. */
@Implements(AuthenticationEntryPoint)
export class Http403ForbiddenEntryPoint implements AuthenticationEntryPoint {
  commence(_request: HttpServletRequest, response: HttpServletResponse, _exception: AuthenticationException): Awaitable<void> {
    response.sendError(HttpServletResponse.SC_FORBIDDEN, 'Access Denied');
  }
}
