import { randomUUID } from 'node:crypto';
import { Assert } from '../../../lang/Assert.js';
import type { Consumer } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import { Takes } from '../../../lang/internal/Takes.js';
import { Cookie } from '../../../servlet/http/Cookie.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { ResponseCookie } from '../../../web/http/ResponseCookie.js';
import { WebUtils } from '../../../web/util/WebUtils.js';
import type { CsrfToken } from './CsrfToken.js';
import { CsrfTokenRepository } from './CsrfTokenRepository.js';
import { DefaultCsrfToken } from './DefaultCsrfToken.js';
import type { DeferredCsrfToken } from './DeferredCsrfToken.js';
import { RepositoryToken } from './internal/RepositoryToken.js';

const REMOVED = 'vernal.security.web.csrf.CookieCsrfTokenRepository.REMOVED';

/** Keeps the token in the cookie `XSRF-TOKEN`, and expects it back in `X-XSRF-TOKEN` or `_csrf`. It needs no session. */
@Implements(CsrfTokenRepository)
export class CookieCsrfTokenRepository implements CsrfTokenRepository {
  #parameterName = '_csrf';
  #headerName = 'X-XSRF-TOKEN';
  #cookieName = 'XSRF-TOKEN';
  #cookiePath: string | null = null;
  #httpOnly = true;
  #domain: string | null = null;
  #secure: boolean | null = null;
  #maxAge = -1;
  #customizer: Consumer<ResponseCookie.ResponseCookieBuilder> | null = null;

  /** One whose cookie scripts can read. */
  static withHttpOnlyFalse(): CookieCsrfTokenRepository {
    const repository = new CookieCsrfTokenRepository();
    repository.#httpOnly = false;
    return repository;
  }

  generateToken(_request: HttpServletRequest): CsrfToken {
    return new DefaultCsrfToken(this.#headerName, this.#parameterName, randomUUID());
  }

  saveToken(token: CsrfToken | null, request: HttpServletRequest, response: HttpServletResponse): void {
    const builder = ResponseCookie.from(this.#cookieName, token?.getToken() ?? '')
      .secure(this.#secure ?? request.isSecure())
      .domain(this.#domain)
      .path(this.#cookiePath || request.getContextPath() || '/')
      .maxAge(token === null ? 0 : this.#maxAge)
      .httpOnly(this.#httpOnly);
    requireSync(this.#customizer?.(builder), this, 'cookieCustomizer');
    response.addCookie(servletCookieOf(builder.build()));
    // The request still carries the old cookie, which must not be loaded again.
    request.setAttribute(REMOVED, token === null ? true : null);
  }

  loadToken(request: HttpServletRequest): CsrfToken | null {
    if (request.getAttribute(REMOVED) === true) return null;
    const value = WebUtils.getCookie(request, this.#cookieName)?.getValue();
    return value ? new DefaultCsrfToken(this.#headerName, this.#parameterName, value) : null;
  }

  loadDeferredToken(request: HttpServletRequest, response: HttpServletResponse): DeferredCsrfToken {
    return new RepositoryToken(this, request, response);
  }

  /** Has the last word on the cookie, also on the one that deletes it. */
  setCookieCustomizer(cookieCustomizer: Consumer<ResponseCookie.ResponseCookieBuilder>): void {
    Assert.notNull(cookieCustomizer, 'A cookie customizer is required');
    this.#customizer = cookieCustomizer;
  }

  /** @deprecated Use `setCookieCustomizer`. */
  @Takes(Boolean)
  setCookieHttpOnly(httpOnly: boolean): void {
    this.#httpOnly = httpOnly;
  }

  /** @deprecated Use `setCookieCustomizer`. */
  setCookieDomain(domain: string | null): void {
    this.#domain = domain;
  }

  /** @deprecated Use `setCookieCustomizer`. */
  @Takes(Boolean)
  setSecure(secure: boolean | null): void {
    this.#secure = secure;
  }

  /** @deprecated Use `setCookieCustomizer`. */
  @Takes(Number)
  setCookieMaxAge(seconds: number): void {
    Assert.isTrue(
      seconds !== 0,
      'A maximum age of 0 would delete the CSRF cookie at once. Pass seconds, or -1 for a session cookie.',
    );
    this.#maxAge = seconds;
  }

  setParameterName(parameterName: string): void {
    Assert.hasLength(parameterName, 'The CSRF parameter name must not be empty');
    this.#parameterName = parameterName;
  }

  setHeaderName(headerName: string): void {
    Assert.hasLength(headerName, 'The CSRF header name must not be empty');
    this.#headerName = headerName;
  }

  setCookieName(cookieName: string): void {
    this.#cookieName = new Cookie(cookieName, null).getName();
  }

  /** The context path by default. */
  setCookiePath(path: string | null): void {
    this.#cookiePath = path;
  }

  getCookiePath(): string | null {
    return this.#cookiePath;
  }
}

function servletCookieOf(source: ResponseCookie): Cookie {
  const cookie = new Cookie(source.getName(), source.getValue());
  cookie.setSecure(source.isSecure());
  cookie.setPath(source.getPath());
  cookie.setMaxAge(source.getMaxAge().getSeconds());
  cookie.setHttpOnly(source.isHttpOnly());
  cookie.setDomain(source.getDomain() || null);
  cookie.setAttribute('SameSite', source.getSameSite() || null);
  if (source.isPartitioned()) cookie.setAttribute('Partitioned', '');
  return cookie;
}
