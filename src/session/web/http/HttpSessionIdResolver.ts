import { Interface } from '../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';

/** How the session id travels. Each method must answer at once. */
@Interface({ methods: ['resolveSessionIds', 'setSessionId', 'expireSession'], byShape: true })
export abstract class HttpSessionIdResolver {
  /** The ids that the request offers. The first that the store knows is used. */
  abstract resolveSessionIds(request: HttpServletRequest): string[];
  /** Tells the client a new id. */
  abstract setSessionId(request: HttpServletRequest, response: HttpServletResponse, sessionId: string): void;
  /** Tells the client that its session has ended. */
  abstract expireSession(request: HttpServletRequest, response: HttpServletResponse): void;
}
