import { parseLocales, parseParameterised } from '../../../container/internal/headerValues.js';
import { formatUrl } from '../../../container/internal/paths.js';
import { Assert } from '../../../lang/Assert.js';
import { NumberFormatException, UnsupportedOperationException } from '../../../lang/Exceptions.js';
import { Implements } from '../../../lang/Implements.js';
import type { Principal } from '../../../lang/Principal.js';
import { equalsIgnoreAsciiCase } from '../../../lang/internal/ascii.js';
import type { ServletContext } from '../../../servlet/ServletContext.js';
import type { Cookie } from '../../../servlet/http/Cookie.js';
import type { HttpServletMapping } from '../../../servlet/http/HttpServletMapping.js';
import { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { HttpSession } from '../../../servlet/http/HttpSession.js';
import type { Part } from '../../../servlet/http/Part.js';
import { formatHttpDate } from '../../../servlet/internal/httpDates.js';
import { MockHttpSession } from './MockHttpSession.js';
import { MockServletContext } from './MockServletContext.js';
import { HeaderTable } from './internal/HeaderTable.js';
import { MockServletRequest } from './internal/MockServletRequest.js';

const NO_MAPPING: HttpServletMapping = {
  getMatchValue: () => '',
  getPattern: () => '',
  getServletName: () => '',
  getMappingMatch: () => null,
};

/** A request whose every part can be set. It starts as one to http://localhost from 127.0.0.1, in English. */
@Implements(HttpServletRequest)
export class MockHttpServletRequest extends MockServletRequest implements HttpServletRequest {
  readonly #headers = new HeaderTable();
  readonly #roles = new Set<string>();
  readonly #parts: Part[] = [];
  readonly #sessionId = { value: null as string | null, valid: true, fromCookie: true, fromUrl: false };
  #method: string;
  #uri: string;
  #contextPath = '';
  #servletPath = '';
  #pathInfo: string | null = null;
  #query: string | null = null;
  #cookies: Cookie[] | null = null;
  #authType: string | null = null;
  #remoteUser: string | null = null;
  #principal: Principal | null = null;
  #session: HttpSession | null = null;

  constructor(method?: string, requestURI?: string);
  constructor(servletContext: ServletContext | null, method?: string, requestURI?: string);
  constructor(first?: ServletContext | string | null, second = '', third = '') {
    super((typeof first === 'string' ? null : first) ?? new MockServletContext());
    [this.#method, this.#uri] = typeof first === 'string' ? [first, second] : [second, third];
  }

  /** A Date is written as HTTP writes it, and a list adds each of its values. */
  addHeader(name: string, value: unknown): void {
    Assert.notNull(value, `The header ${name} needs a value`);
    for (const each of [value].flat() as (string | Date)[]) {
      const text = each instanceof Date ? formatHttpDate(each.getTime()) : String(each);
      if (equalsIgnoreAsciiCase(name, 'Content-Type') && this.getContentType() === null) this.setContentType(text);
      else this.#headers.add(name, text);
    }
  }

  removeHeader(name: string): void {
    this.#headers.set(name, null);
  }

  getHeader(name: string): string | null {
    return this.#headers.first(name);
  }

  getHeaders(name: string): string[] {
    return this.#headers.all(name);
  }

  getHeaderNames(): string[] {
    return this.#headers.names();
  }

  getDateHeader(name: string): number {
    return this.#headers.date(name);
  }

  getIntHeader(name: string): number {
    const text = this.getHeader(name) ?? '-1';
    if (!/^[+-]?\d+$/.test(text)) throw new NumberFormatException(`The header ${name} holds no whole number`);
    return Number(text);
  }

  getContentType(): string | null {
    return this.#headers.first('Content-Type');
  }

  /** A charset in it becomes the character encoding. */
  setContentType(contentType: string | null): void {
    this.#headers.set('Content-Type', contentType);
    const charset = parseParameterised(contentType ?? '').parameters.get('charset');
    if (charset) this.setCharacterEncoding(charset);
  }

  getLocales(): Intl.Locale[] {
    const headers = this.#headers.all('Accept-Language');
    return parseLocales(headers.length > 0 ? headers : ['en']);
  }

  /** Puts it before the others. */
  addPreferredLocale(locale: Intl.Locale): void {
    this.#headers.set('Accept-Language', [locale, ...this.getLocales()].join(', '));
  }

  getCookies(): Cookie[] | null {
    return this.#cookies;
  }

  /** Sets the Cookie header too. */
  setCookies(...cookies: (Cookie | readonly Cookie[])[]): void {
    const all = cookies.flat();
    this.#cookies = all.length > 0 ? all : null;
    this.#headers.set('Cookie', this.#cookies?.map((each) => `${each.getName()}=${each.getValue()}`).join('; ') ?? null);
  }

  /** A Host header wins over `setServerName`. */
  override getServerName(): string {
    return this.getHeader('Host')?.trim().replace(/:\d+$/, '') ?? super.getServerName();
  }

  override getServerPort(): number {
    return Number(/:(\d+)$/.exec(this.getHeader('Host')?.trim() ?? '')?.[1] ?? super.getServerPort());
  }

  getMethod(): string {
    return this.#method;
  }

  setMethod(method: string): void {
    this.#method = method;
  }

  getRequestURI(): string {
    return this.#uri;
  }

  setRequestURI(requestURI: string): void {
    this.#uri = requestURI;
  }

  getRequestURL(): string {
    return formatUrl(this.getScheme(), this.getServerName(), this.getServerPort(), this.getRequestURI());
  }

  getContextPath(): string {
    return this.#contextPath;
  }

  setContextPath(contextPath: string): void {
    this.#contextPath = contextPath;
  }

  getServletPath(): string {
    return this.#servletPath;
  }

  setServletPath(servletPath: string): void {
    this.#servletPath = servletPath;
  }

  getPathInfo(): string | null {
    return this.#pathInfo;
  }

  setPathInfo(pathInfo: string | null): void {
    this.#pathInfo = pathInfo;
  }

  getPathTranslated(): string | null {
    return this.#pathInfo === null ? null : this.getServletContext().getRealPath(this.#pathInfo);
  }

  getHttpServletMapping(): HttpServletMapping {
    return NO_MAPPING;
  }

  getQueryString(): string | null {
    return this.#query;
  }

  /** The parameters are not changed by it. */
  setQueryString(queryString: string | null): void {
    this.#query = queryString;
  }

  getAuthType(): string | null {
    return this.#authType;
  }

  setAuthType(authType: string | null): void {
    this.#authType = authType;
  }

  getRemoteUser(): string | null {
    return this.#remoteUser;
  }

  setRemoteUser(remoteUser: string | null): void {
    this.#remoteUser = remoteUser;
  }

  isUserInRole(role: string): boolean {
    return this.#roles.has(role);
  }

  addUserRole(role: string): void {
    this.#roles.add(role);
  }

  getUserPrincipal(): Principal | null {
    return this.#principal;
  }

  setUserPrincipal(userPrincipal: Principal | null): void {
    this.#principal = userPrincipal;
  }

  /** Rejects, as a mock has no users. Behind the security filters, their wrapper answers instead. */
  authenticate(_response: HttpServletResponse): Promise<boolean> {
    return Promise.reject(noUsers());
  }

  /** Rejects, like `authenticate`. */
  login(_username: string, _password: string): Promise<void> {
    return Promise.reject(noUsers());
  }

  logout(): Promise<void> {
    this.#principal = this.#remoteUser = this.#authType = null;
    return Promise.resolve();
  }

  getSession(create?: true): HttpSession;
  getSession(create: boolean): HttpSession | null;
  getSession(create = true): HttpSession | null {
    if (this.#session instanceof MockHttpSession && this.#session.isInvalid()) this.#session = null;
    if (create) this.#session ??= new MockHttpSession(this.getServletContext());
    return this.#session;
  }

  /** The session is then no longer new. */
  setSession(session: HttpSession | null): void {
    this.#session = session;
    if (session instanceof MockHttpSession) session.access();
  }

  changeSessionId(): string {
    const session = this.getSession(false);
    Assert.state(session !== null, 'The request has no session whose id could change');
    return session instanceof MockHttpSession ? session.changeSessionId() : session.getId();
  }

  getRequestedSessionId(): string | null {
    return this.#sessionId.value;
  }

  setRequestedSessionId(id: string | null): void {
    this.#sessionId.value = id;
  }

  isRequestedSessionIdValid(): boolean {
    return this.#sessionId.valid;
  }

  setRequestedSessionIdValid(valid: boolean): void {
    this.#sessionId.valid = valid;
  }

  isRequestedSessionIdFromCookie(): boolean {
    return this.#sessionId.fromCookie;
  }

  setRequestedSessionIdFromCookie(fromCookie: boolean): void {
    this.#sessionId.fromCookie = fromCookie;
  }

  isRequestedSessionIdFromURL(): boolean {
    return this.#sessionId.fromUrl;
  }

  setRequestedSessionIdFromURL(fromUrl: boolean): void {
    this.#sessionId.fromUrl = fromUrl;
  }

  addPart(part: Part): void {
    this.#parts.push(part);
  }

  getParts(): Part[] {
    return [...this.#parts];
  }

  getPart(name: string): Part | null {
    return this.#parts.find((part) => part.getName() === name) ?? null;
  }
}

const noUsers = (): Error => new UnsupportedOperationException('A mock request cannot log anyone in. Apply springSecurity().');
