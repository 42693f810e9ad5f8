import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { CookieSerializer } from './CookieSerializer.js';
import { DefaultCookieSerializer } from './DefaultCookieSerializer.js';
import { HttpSessionIdResolver } from './HttpSessionIdResolver.js';

const WRITTEN_ID = 'org.springframework.session.web.http.CookieHttpSessionIdResolver.WRITTEN_SESSION_ID_ATTR';

/** Carries the id in a cookie: the default. */
@Implements(HttpSessionIdResolver)
export class CookieHttpSessionIdResolver implements HttpSessionIdResolver {
  #serializer: CookieSerializer = new DefaultCookieSerializer();

  resolveSessionIds(request: HttpServletRequest): string[] {
    return requireSync(this.#serializer.readCookieValues(request), this.#serializer, 'readCookieValues');
  }

  setSessionId(request: HttpServletRequest, response: HttpServletResponse, sessionId: string): void {
    if (request.getAttribute(WRITTEN_ID) === sessionId) return;
    request.setAttribute(WRITTEN_ID, sessionId);
    this.#write(request, response, sessionId);
  }

  expireSession(request: HttpServletRequest, response: HttpServletResponse): void {
    this.#write(request, response, '');
  }

  setCookieSerializer(cookieSerializer: CookieSerializer): void {
    Assert.notNull(cookieSerializer, 'A CookieSerializer is required');
    this.#serializer = cookieSerializer;
  }

  #write(request: HttpServletRequest, response: HttpServletResponse, value: string): void {
    const cookieValue = new CookieSerializer.CookieValue(request, response, value);
    requireSync(this.#serializer.writeCookieValue(cookieValue), this.#serializer, 'writeCookieValue');
  }
}
