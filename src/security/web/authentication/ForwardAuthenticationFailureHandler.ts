import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { AuthenticationException } from '../../core/AuthenticationException.js';
import { forwardTo } from '../internal/forwardTo.js';
import { answerOutage, isOutage } from '../internal/outage.js';
import { requireRedirectUrl } from '../internal/requireRedirectUrl.js';
import { WebAttributes } from '../WebAttributes.js';
import { AuthenticationFailureHandler } from './AuthenticationFailureHandler.js';

/**
 * Forwards to a path, with the exception in the request as `WebAttributes.AUTHENTICATION_EXCEPTION`.
 * Unlike Spring's, it answers an InternalAuthenticationServiceException with 500.
 */
@Implements(AuthenticationFailureHandler)
export class ForwardAuthenticationFailureHandler implements AuthenticationFailureHandler {
  readonly #forwardUrl: string;

  constructor(forwardUrl: string) {
    this.#forwardUrl = requireRedirectUrl(forwardUrl, 'URL to forward to');
  }

  onAuthenticationFailure(
    request: HttpServletRequest,
    response: HttpServletResponse,
    exception: AuthenticationException,
  ): Awaitable<void> {
    if (isOutage(exception)) return answerOutage(response);
    request.setAttribute(WebAttributes.AUTHENTICATION_EXCEPTION, exception);
    return forwardTo(this.#forwardUrl, request, response);
  }
}
