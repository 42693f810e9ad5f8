import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Implements } from '../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../../core/Authentication.js';
import { forwardTo } from '../../internal/forwardTo.js';
import { requireRedirectUrl } from '../../internal/requireRedirectUrl.js';
import { LogoutSuccessHandler } from './LogoutSuccessHandler.js';

/** Forwards to a path after a logout. The request keeps its method. */
@Implements(LogoutSuccessHandler)
export class ForwardLogoutSuccessHandler implements LogoutSuccessHandler {
  readonly #targetUrl: string;

  constructor(targetUrl: string) {
    this.#targetUrl = requireRedirectUrl(targetUrl, 'URL to forward to');
  }

  onLogoutSuccess(
    request: HttpServletRequest,
    response: HttpServletResponse,
    _authentication: Authentication | null,
  ): Awaitable<void> {
    return forwardTo(this.#targetUrl, request, response);
  }
}
