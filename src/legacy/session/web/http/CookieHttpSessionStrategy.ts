import { Implements } from '../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { Session } from '../../../../session/Session.js';
import { CookieHttpSessionIdResolver } from '../../../../session/web/http/CookieHttpSessionIdResolver.js';
import type { CookieSerializer } from '../../../../session/web/http/CookieSerializer.js';
import { DefaultCookieSerializer } from '../../../../session/web/http/DefaultCookieSerializer.js';
import { HttpSessionStrategy } from './HttpSessionStrategy.js';

/**
 * Carries the id in the cookie `SESSION`: as in Spring Session 1, unencoded and without SameSite. A browser has one session, so
 * there are no aliases.
 * @deprecated Use CookieHttpSessionIdResolver.
 */
@Implements(HttpSessionStrategy)
export class CookieHttpSessionStrategy implements HttpSessionStrategy {
  readonly #cookies = new CookieHttpSessionIdResolver();

  constructor() {
    this.#cookies.setCookieSerializer(plainSerializer('SESSION'));
  }

  getRequestedSessionId(request: HttpServletRequest): string | null {
    return this.#cookies.resolveSessionIds(request)[0] ?? null;
  }

  onNewSession(session: Session, request: HttpServletRequest, response: HttpServletResponse): void {
    this.#cookies.setSessionId(request, response, session.getId());
  }

  onInvalidateSession(request: HttpServletRequest, response: HttpServletResponse): void {
    this.#cookies.expireSession(request, response);
  }

  setCookieSerializer(cookieSerializer: CookieSerializer): void {
    this.#cookies.setCookieSerializer(cookieSerializer);
  }

  /** It replaces any serializer that was set. */
  setCookieName(cookieName: string): void {
    this.#cookies.setCookieSerializer(plainSerializer(cookieName));
  }
}

function plainSerializer(cookieName: string): CookieSerializer {
  const serializer = new DefaultCookieSerializer();
  serializer.setCookieName(cookieName);
  serializer.setUseBase64Encoding(false);
  serializer.setSameSite(null);
  return serializer;
}
