import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../core/Authentication.js';
import { forwardTo } from '../internal/forwardTo.js';
import { requireRedirectUrl } from '../internal/requireRedirectUrl.js';
import { AuthenticationSuccessHandler } from './AuthenticationSuccessHandler.js';

/** Forwards to a path after a login. The request keeps its method. */
@Implements(AuthenticationSuccessHandler)
export class ForwardAuthenticationSuccessHandler implements AuthenticationSuccessHandler {
  readonly #forwardUrl: string;

  constructor(forwardUrl: string) {
    this.#forwardUrl = requireRedirectUrl(forwardUrl, 'URL to forward to');
  }

  onAuthenticationSuccess(
    request: HttpServletRequest,
    response: HttpServletResponse,
    _authentication: Authentication,
  ): Awaitable<void> {
    return forwardTo(this.#forwardUrl, request, response);
  }
}
