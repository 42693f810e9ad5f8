import { requireSync } from '../../../../lang/internal/awaitables.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { Session } from '../../../Session.js';
import type { HttpSessionIdResolver } from '../HttpSessionIdResolver.js';
import { HttpSessionAdapter } from './HttpSessionAdapter.js';

/** The shape of Spring Session 1's HttpSessionStrategy, which lives in a layer above this one. */
export interface SessionStrategy {
  getRequestedSessionId(request: HttpServletRequest): string | null;
  onNewSession(session: Session, request: HttpServletRequest, response: HttpServletResponse): void;
  onInvalidateSession(request: HttpServletRequest, response: HttpServletResponse): void;
}

/** A strategy counts as a resolver when beans are looked up, so this gives it the methods of one. */
export function asResolver(given: HttpSessionIdResolver | SessionStrategy): HttpSessionIdResolver {
  if (!('getRequestedSessionId' in given)) return given;
  return {
    resolveSessionIds(request) {
      const id = requireSync(given.getRequestedSessionId(request), given, 'getRequestedSessionId');
      return id ? [id] : [];
    },
    setSessionId(request, response) {
      const current = request.getSession(false);
      if (current instanceof HttpSessionAdapter)
        requireSync(given.onNewSession(current.session, request, response), given, 'onNewSession');
    },
    expireSession: (request, response) => requireSync(given.onInvalidateSession(request, response), given, 'onInvalidateSession'),
  };
}
