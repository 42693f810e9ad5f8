import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Implements } from '../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../../core/Authentication.js';
import { AbstractAuthenticationTargetUrlRequestHandler } from '../AbstractAuthenticationTargetUrlRequestHandler.js';
import { LogoutSuccessHandler } from './LogoutSuccessHandler.js';

/** Redirects after a logout. */
@Implements(LogoutSuccessHandler)
export class SimpleUrlLogoutSuccessHandler extends AbstractAuthenticationTargetUrlRequestHandler implements LogoutSuccessHandler {
  onLogoutSuccess(
    request: HttpServletRequest,
    response: HttpServletResponse,
    authentication: Authentication | null,
  ): Awaitable<void> {
    return this.handle(request, response, authentication);
  }
}
