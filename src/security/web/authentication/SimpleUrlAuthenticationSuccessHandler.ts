import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import { andThen } from '../../../lang/internal/awaitables.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../core/Authentication.js';
import { WebAttributes } from '../WebAttributes.js';
import { AbstractAuthenticationTargetUrlRequestHandler } from './AbstractAuthenticationTargetUrlRequestHandler.js';
import { AuthenticationSuccessHandler } from './AuthenticationSuccessHandler.js';

/** Redirects after a login, and forgets why an earlier one failed. */
@Implements(AuthenticationSuccessHandler)
export class SimpleUrlAuthenticationSuccessHandler
  extends AbstractAuthenticationTargetUrlRequestHandler
  implements AuthenticationSuccessHandler
{
  constructor(defaultTargetUrl?: string) {
    super();
    if (defaultTargetUrl !== undefined) super.setDefaultTargetUrl(defaultTargetUrl);
  }

  onAuthenticationSuccess(
    request: HttpServletRequest,
    response: HttpServletResponse,
    authentication: Authentication,
  ): Awaitable<void> {
    return andThen(this.handle(request, response, authentication), () => this.clearAuthenticationAttributes(request));
  }

  protected clearAuthenticationAttributes(request: HttpServletRequest): void {
    request.getSession(false)?.removeAttribute(WebAttributes.AUTHENTICATION_EXCEPTION);
  }
}
