import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { Takes } from '../../../lang/internal/Takes.js';
import type { Log } from '../../../lang/Log.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { AuthenticationException } from '../../core/AuthenticationException.js';
import { DefaultRedirectStrategy } from '../DefaultRedirectStrategy.js';
import { forwardTo } from '../internal/forwardTo.js';
import { answerOutage, isOutage } from '../internal/outage.js';
import { requireRedirectUrl } from '../internal/requireRedirectUrl.js';
import { RedirectStrategy } from '../RedirectStrategy.js';
import { WebAttributes } from '../WebAttributes.js';
import { AuthenticationFailureHandler } from './AuthenticationFailureHandler.js';

/**
 * Redirects or forwards to a failure URL, keeping the exception for that page; without one it sends a 401 error.
 * Unlike Spring's, it answers an InternalAuthenticationServiceException with 500.
 */
@Implements(AuthenticationFailureHandler)
export class SimpleUrlAuthenticationFailureHandler implements AuthenticationFailureHandler {
  protected readonly logger: Log = LogFactory.getLog(this.constructor);
  #defaultFailureUrl: string | null = null;
  #useForward = false;
  #allowSessionCreation = true;
  #redirectStrategy: RedirectStrategy = new DefaultRedirectStrategy();

  constructor(defaultFailureUrl?: string) {
    if (defaultFailureUrl !== undefined) this.#defaultFailureUrl = requireRedirectUrl(defaultFailureUrl, 'failure URL');
  }

  onAuthenticationFailure(
    request: HttpServletRequest,
    response: HttpServletResponse,
    exception: AuthenticationException,
  ): Awaitable<void> {
    if (isOutage(exception)) return answerOutage(response);
    const url = this.#defaultFailureUrl;
    if (url === null) {
      this.logger.debug('Answering 401, since no failure URL is set');
      return response.sendError(HttpServletResponse.SC_UNAUTHORIZED, 'Unauthorized');
    }
    this.saveException(request, exception);
    return this.#useForward ? forwardTo(url, request, response) : this.#redirectStrategy.sendRedirect(request, response, url);
  }

  /** Keeps it as `WebAttributes.AUTHENTICATION_EXCEPTION`: in the request for a forward, and otherwise in the session. */
  protected saveException(request: HttpServletRequest, exception: AuthenticationException): void {
    const holder = this.#useForward ? request : request.getSession(this.#allowSessionCreation);
    holder?.setAttribute(WebAttributes.AUTHENTICATION_EXCEPTION, exception);
  }

  setDefaultFailureUrl(defaultFailureUrl: string): void {
    this.#defaultFailureUrl = requireRedirectUrl(defaultFailureUrl, 'failure URL');
  }

  protected isUseForward(): boolean {
    return this.#useForward;
  }

  @Takes(Boolean)
  setUseForward(forwardToDestination: boolean): void {
    this.#useForward = forwardToDestination;
  }

  setRedirectStrategy(redirectStrategy: Lambda<RedirectStrategy, 'sendRedirect'>): void {
    this.#redirectStrategy = RedirectStrategy.of(redirectStrategy);
  }

  protected getRedirectStrategy(): RedirectStrategy {
    return this.#redirectStrategy;
  }

  protected isAllowSessionCreation(): boolean {
    return this.#allowSessionCreation;
  }

  /** Whether a session may be created only to hold the exception. True by default. */
  @Takes(Boolean)
  setAllowSessionCreation(allowSessionCreation: boolean): void {
    this.#allowSessionCreation = allowSessionCreation;
  }
}
