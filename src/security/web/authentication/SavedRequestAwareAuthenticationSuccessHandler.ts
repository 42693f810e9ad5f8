import type { Awaitable } from '../../../lang/Awaitable.js';
import { andThen, requireSync } from '../../../lang/internal/awaitables.js';
import { StringUtils } from '../../../lang/StringUtils.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../core/Authentication.js';
import { required } from '../internal/required.js';
import { HttpSessionRequestCache } from '../savedrequest/HttpSessionRequestCache.js';
import type { RequestCache } from '../savedrequest/RequestCache.js';
import { SimpleUrlAuthenticationSuccessHandler } from './SimpleUrlAuthenticationSuccessHandler.js';

/**
 * Returns the user to the request that led to the login. The target parameter, or always using the default URL, takes precedence
 * and drops that request.
 */
export class SavedRequestAwareAuthenticationSuccessHandler extends SimpleUrlAuthenticationSuccessHandler {
  #requestCache: RequestCache = new HttpSessionRequestCache();

  override onAuthenticationSuccess(
    request: HttpServletRequest,
    response: HttpServletResponse,
    authentication: Authentication,
  ): Awaitable<void> {
    const asUsual = (): Awaitable<void> => super.onAuthenticationSuccess(request, response, authentication);
    return andThen(this.#requestCache.getRequest(request, response), (saved) => {
      if (saved == null) return asUsual();
      if (this.#hasOwnTarget(request)) return andThen(this.#requestCache.removeRequest(request, response), asUsual);
      this.clearAuthenticationAttributes(request);
      return this.getRedirectStrategy().sendRedirect(request, response, saved.getRedirectUrl());
    });
  }

  setRequestCache(requestCache: RequestCache): void {
    this.#requestCache = required(requestCache, 'RequestCache');
  }

  #hasOwnTarget(request: HttpServletRequest): boolean {
    const parameter = requireSync(this.getTargetUrlParameter(), this, 'getTargetUrlParameter');
    const always = requireSync(this.isAlwaysUseDefaultTargetUrl(), this, 'isAlwaysUseDefaultTargetUrl');
    return always || (parameter !== null && StringUtils.hasText(request.getParameter(parameter)));
  }
}
