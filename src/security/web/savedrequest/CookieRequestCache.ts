import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Consumer, Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import type { Log } from '../../../lang/Log.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import { Cookie } from '../../../servlet/http/Cookie.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { WebUtils } from '../../../web/util/WebUtils.js';
import { parseBase64 } from '../../crypto/internal/bytes.js';
import { noteSavedRequest } from '../../diagnostics/internal/denials.js';
import { AnyRequestMatcher } from '../util/matcher/AnyRequestMatcher.js';
import { RequestMatcher } from '../util/matcher/RequestMatcher.js';
import { DefaultSavedRequest } from './DefaultSavedRequest.js';
import { pairsByName } from './internal/queries.js';
import { replayIfSame } from './internal/replayIfSame.js';
import { RequestCache } from './RequestCache.js';
import type { SavedRequest } from './SavedRequest.js';

const COOKIE_NAME = 'REDIRECT_URI';

/** Keeps the saved path and query in the cookie `REDIRECT_URI`, so that no session is needed. */
@Implements(RequestCache)
export class CookieRequestCache implements RequestCache {
  protected readonly logger: Log = LogFactory.getLog(this.constructor);
  #matcher: RequestMatcher = AnyRequestMatcher.INSTANCE;
  #customizer: Consumer<Cookie> | null = null;

  saveRequest(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    if (!requireSync(this.#matcher.matches(request), this.#matcher, 'matches')) return;
    const query = request.getQueryString();
    const target = request.getRequestURI() + (query === null ? '' : `?${query}`);
    const cookie = cookieFor(request, Buffer.from(target).toString('base64'));
    requireSync(this.#customizer?.(cookie), this, 'cookieCustomizer');
    response.addCookie(cookie);
    noteSavedRequest(request);
  }

  /** The host is always this request's, so a forged cookie cannot lead to another site. */
  getRequest(request: HttpServletRequest, _response: HttpServletResponse): Awaitable<SavedRequest | null> {
    const cookie = WebUtils.getCookie(request, COOKIE_NAME);
    if (cookie === null) return null;
    const target = parseBase64(cookie.getValue())?.toString() ?? '';
    const [, path, query] = /^(\/(?!\/)[^?#]*)(?:\?([^#]*))?/.exec(target) ?? [];
    if (path === undefined || /\p{Cc}/u.test(target)) {
      this.logger.debug(`Ignored the ${COOKIE_NAME} cookie: it does not hold a path on this site`);
      return null;
    }
    return new DefaultSavedRequest.Builder()
      .setScheme(request.getScheme())
      .setServerName(request.getServerName())
      .setServerPort(request.getServerPort())
      .setRequestURI(path)
      .setQueryString([...pairsByName(query ?? '').values()].flat().join('&') || null)
      .setMethod(request.getMethod())
      .setLocales(request.getLocales())
      .setParameters(request.getParameterMap())
      .build();
  }

  getMatchingRequest(request: HttpServletRequest, response: HttpServletResponse): Awaitable<HttpServletRequest | null> {
    return replayIfSame(this, request, response);
  }

  removeRequest(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    const cookie = cookieFor(request, '');
    cookie.setMaxAge(0);
    response.addCookie(cookie);
  }

  /** Which requests are saved: all, by default. */
  setRequestMatcher(requestMatcher: Lambda<RequestMatcher, 'matches'>): void {
    this.#matcher = RequestMatcher.of(requestMatcher);
  }

  /** Changes the cookie that saves a request, but not the one that removes it. */
  setCookieCustomizer(cookieCustomizer: Consumer<Cookie>): void {
    Assert.notNull(cookieCustomizer, 'A cookie customizer is required');
    this.#customizer = cookieCustomizer;
  }
}

function cookieFor(request: HttpServletRequest, value: string): Cookie {
  const cookie = new Cookie(COOKIE_NAME, value);
  cookie.setPath(request.getContextPath() || '/');
  cookie.setSecure(request.isSecure());
  cookie.setHttpOnly(true);
  return cookie;
}
