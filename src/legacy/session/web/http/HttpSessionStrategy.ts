import { Interface } from '../../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { Session } from '../../../../session/Session.js';
import { HttpSessionIdResolver } from '../../../../session/web/http/HttpSessionIdResolver.js';

/**
 * Spring Session 1's way to say how the session id travels. Each method must answer at once. A bean that is declared as one is
 * used in place of an HttpSessionIdResolver.
 * @deprecated Use HttpSessionIdResolver.
 */
@Interface({ extends: [HttpSessionIdResolver], methods: ['getRequestedSessionId', 'onNewSession', 'onInvalidateSession'] })
export abstract class HttpSessionStrategy {
  abstract getRequestedSessionId(request: HttpServletRequest): string | null;

  /** Tells the client of a new session, or of a changed id. */
  abstract onNewSession(session: Session, request: HttpServletRequest, response: HttpServletResponse): void;

  abstract onInvalidateSession(request: HttpServletRequest, response: HttpServletResponse): void;
}
