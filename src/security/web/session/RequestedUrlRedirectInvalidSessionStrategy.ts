import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { Takes } from '../../../lang/internal/Takes.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { DefaultRedirectStrategy } from '../DefaultRedirectStrategy.js';
import { RedirectStrategy } from '../RedirectStrategy.js';
import { InvalidSessionStrategy } from './InvalidSessionStrategy.js';

/** Redirects to the URL that was asked for, with a new session. */
@Implements(InvalidSessionStrategy)
export class RequestedUrlRedirectInvalidSessionStrategy implements InvalidSessionStrategy {
  #redirectStrategy: RedirectStrategy = new DefaultRedirectStrategy();
  #createNewSession = true;

  onInvalidSessionDetected(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    // The redirect strategy adds the context path. A browser would read a leading "//" or "/\" as another host.
    const path = request
      .getRequestURI()
      .slice(request.getContextPath().length)
      .replace(/^[/\\]+/, '/');
    const query = request.getQueryString();
    if (this.#createNewSession) request.getSession();
    return this.#redirectStrategy.sendRedirect(request, response, (path || '/') + (query ? `?${query}` : ''));
  }

  /** True by default, which replaces the stale cookie and so prevents a loop of redirects. */
  @Takes(Boolean)
  setCreateNewSession(createNewSession: boolean): void {
    this.#createNewSession = createNewSession;
  }

  setRedirectStrategy(redirectStrategy: Lambda<RedirectStrategy, 'sendRedirect'>): void {
    this.#redirectStrategy = RedirectStrategy.of(redirectStrategy);
  }
}
