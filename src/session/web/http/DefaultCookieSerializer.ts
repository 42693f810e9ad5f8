import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { Takes } from '../../../lang/internal/Takes.js';
import { Cookie } from '../../../servlet/http/Cookie.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { formatSetCookie } from '../../../servlet/internal/cookies.js';
import { CookieSerializer } from './CookieSerializer.js';

const BASE64 = /^(?:[A-Za-z\d+/]{4})*(?:[A-Za-z\d+/]{2}(?:==)?|[A-Za-z\d+/]{3}=?)?$/;
const FOREVER = 2 ** 31 - 1;

/** The cookie `SESSION`: the id in base64, HttpOnly, SameSite=Lax, for the context path, and Secure if the request is. */
@Implements(CookieSerializer)
export class DefaultCookieSerializer implements CookieSerializer {
  #name = 'SESSION';
  #secure: boolean | null = null;
  #httpOnly = true;
  #path: string | null = null;
  #maxAge: number | null = null;
  #domain: string | null = null;
  #domainPattern: RegExp | null = null;
  #route = '';
  #base64 = true;
  #rememberMeAttribute: string | null = null;
  #sameSite: string | null = 'Lax';
  #partitioned = false;

  /** A value that is not base64 is left out. */
  readCookieValues(request: HttpServletRequest): string[] {
    const values: string[] = [];
    for (const cookie of request.getCookies() ?? []) {
      if (cookie.getName() !== this.#name || (this.#base64 && !BASE64.test(cookie.getValue()))) continue;
      const value = this.#base64 ? Buffer.from(cookie.getValue(), 'base64').toString() : cookie.getValue();
      values.push(value.endsWith(this.#route) ? value.slice(0, value.length - this.#route.length) : value);
    }
    return values;
  }

  writeCookieValue(cookieValue: CookieSerializer.CookieValue): void {
    const request = cookieValue.getRequest();
    const value = cookieValue.getCookieValue() + this.#route;
    const cookie = new Cookie(this.#name, this.#base64 ? Buffer.from(value).toString('base64') : value);
    if (cookieValue.getCookieMaxAge() < 0) {
      const remembered = this.#rememberMeAttribute !== null && request.getAttribute(this.#rememberMeAttribute) != null;
      cookieValue.setCookieMaxAge(remembered ? FOREVER : (this.#maxAge ?? -1));
    }
    cookie.setMaxAge(cookieValue.getCookieMaxAge());
    cookie.setDomain(this.#domain ?? this.#domainPattern?.exec(request.getServerName())?.[1] ?? null);
    cookie.setPath(this.#path ?? (request.getContextPath() || '/'));
    cookie.setSecure(this.#secure ?? request.isSecure());
    cookie.setHttpOnly(this.#httpOnly);
    cookie.setAttribute('SameSite', this.#sameSite);
    if (this.#partitioned) cookie.setAttribute('Partitioned', '');
    cookieValue.getResponse().addHeader('Set-Cookie', formatSetCookie(cookie));
  }

  @Takes(Boolean)
  setUseSecureCookie(useSecureCookie: boolean): void {
    this.#secure = useSecureCookie;
  }

  @Takes(Boolean)
  setUseHttpOnlyCookie(useHttpOnlyCookie: boolean): void {
    this.#httpOnly = useHttpOnlyCookie;
  }

  setCookiePath(cookiePath: string | null): void {
    this.#path = cookiePath;
  }

  setCookieName(cookieName: string): void {
    this.#name = new Cookie(cookieName, '').getName();
  }

  /** In seconds. By default the cookie ends with the browser. */
  @Takes(Number)
  setCookieMaxAge(cookieMaxAge: number): void {
    this.#maxAge = cookieMaxAge;
  }

  setDomainName(domainName: string | null): void {
    Assert.state(this.#domainPattern === null, 'Set a domain name or a domain name pattern, not both');
    this.#domain = domainName;
  }

  /** The domain is the first group of this expression, where it matches the whole server name in any letter case. */
  setDomainNamePattern(domainNamePattern: string): void {
    Assert.state(this.#domain === null, 'Set a domain name or a domain name pattern, not both');
    this.#domainPattern = new RegExp(`^(?:${domainNamePattern})$`, 'is');
  }

  /** Appended to the id after a dot, to show in logs which server wrote the cookie. */
  setJvmRoute(jvmRoute: string): void {
    this.#route = `.${jvmRoute}`;
  }

  @Takes(Boolean)
  setUseBase64Encoding(useBase64Encoding: boolean): void {
    this.#base64 = useBase64Encoding;
  }

  /** A request with this attribute gets a cookie that outlasts the browser. */
  setRememberMeRequestAttribute(rememberMeRequestAttribute: string): void {
    Assert.notNull(rememberMeRequestAttribute, 'The name of a request attribute is required');
    this.#rememberMeAttribute = rememberMeRequestAttribute;
  }

  getRememberMeRequestAttribute(): string | null {
    return this.#rememberMeAttribute;
  }

  /** Null leaves the attribute out. */
  setSameSite(sameSite: string | null): void {
    this.#sameSite = sameSite;
  }

  @Takes(Boolean)
  setPartitioned(partitioned: boolean): void {
    this.#partitioned = partitioned;
  }
}
