import { Implements } from '../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { Session } from '../../../../session/Session.js';
import { HeaderHttpSessionIdResolver } from '../../../../session/web/http/HeaderHttpSessionIdResolver.js';
import { HttpSessionStrategy } from './HttpSessionStrategy.js';

/**
 * Carries the id in a header, by default `x-auth-token`.
 * @deprecated Use HeaderHttpSessionIdResolver.
 */
@Implements(HttpSessionStrategy)
export class HeaderHttpSessionStrategy implements HttpSessionStrategy {
  #headers = new HeaderHttpSessionIdResolver('x-auth-token');

  getRequestedSessionId(request: HttpServletRequest): string | null {
    return this.#headers.resolveSessionIds(request)[0] ?? null;
  }

  onNewSession(session: Session, request: HttpServletRequest, response: HttpServletResponse): void {
    this.#headers.setSessionId(request, response, session.getId());
  }

  onInvalidateSession(request: HttpServletRequest, response: HttpServletResponse): void {
    this.#headers.expireSession(request, response);
  }

  setHeaderName(headerName: string): void {
    this.#headers = new HeaderHttpSessionIdResolver(headerName);
  }
}
