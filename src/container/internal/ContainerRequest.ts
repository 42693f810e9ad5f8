import { Assert } from '../../lang/Assert.js';
import { NumberFormatException } from '../../lang/Exceptions.js';
import { isSupportedCharset, requireCharset } from '../../lang/internal/charsets.js';
import { BufferedReader } from '../../lang/io/BufferedReader.js';
import type { Principal } from '../../lang/Principal.js';
import { DispatcherType } from '../../servlet/DispatcherType.js';
import type { Cookie } from '../../servlet/http/Cookie.js';
import type { HttpServletMapping } from '../../servlet/http/HttpServletMapping.js';
import { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import type { HttpSession } from '../../servlet/http/HttpSession.js';
import type { Part } from '../../servlet/http/Part.js';
import { parseCookieHeader } from '../../servlet/internal/cookies.js';
import { parseHttpDate } from '../../servlet/internal/httpDates.js';
import type { RequestDispatcher } from '../../servlet/RequestDispatcher.js';
import type { ServletContext } from '../../servlet/ServletContext.js';
import { ServletException } from '../../servlet/ServletException.js';
import type { ServletInputStream } from '../../servlet/ServletInputStream.js';
import { ServletRequestAttributeEvent } from '../../servlet/ServletRequestAttributeEvent.js';
import type { Exchange } from '../connector/connector.js';
import type { ContainerResponse } from './ContainerResponse.js';
import { relativeDispatcher } from './DispatchedRequest.js';
import { parseLocales, parseParameterised } from './headerValues.js';
import { announceChange } from './Listeners.js';
import { Parameters } from './Parameters.js';
import { formatUrl } from './paths.js';
import { RequestBody } from './RequestBody.js';
import { keyOf } from './ResponseHeaders.js';
import type { Route } from './Routes.js';
import { SessionTracker } from './SessionTracker.js';
import type { Target } from './TargetReader.js';
import type { WebApplication } from './WebApplication.js';

const CERTIFICATES = 'jakarta.servlet.request.X509Certificate';
const NO_PARAMETERS: ReadonlyMap<string, string[]> = new Map();
let requests = 0;

/** The container's own request, beneath any wrappers. It parses nothing until it is asked. */
export class ContainerRequest extends HttpServletRequest {
  /** Null until someone needs it. */
  body: RequestBody | null = null;
  readonly route: Route;
  readonly #application: WebApplication;
  readonly #exchange: Exchange;
  readonly #target: Target;
  readonly #response: ContainerResponse;
  readonly #id = requests++;
  /** A removed attribute stays as null: filters set and remove many, and a Map that shrinks is slow. */
  readonly #attributes = new Map<string, unknown>();
  #tracker: SessionTracker | null = null;
  #parameters: ReadonlyMap<string, string[]> | Error | null = null;
  #cookies: Cookie[] | null = null;
  #charset: string | null | undefined;
  #reader: BufferedReader | null = null;
  #usesStream = false;

  constructor(application: WebApplication, exchange: Exchange, target: Target, route: Route, response: ContainerResponse) {
    super();
    this.#application = application;
    this.#exchange = exchange;
    this.#target = target;
    this.route = route;
    this.#response = response;
  }

  getAttribute<T = unknown>(name: string): T | null {
    const value = this.#attributes.get(name);
    return (value === undefined && name === CERTIFICATES ? this.#exchange.clientCertificates() : (value ?? null)) as T | null;
  }

  getAttributeNames(): string[] {
    return [...new Set(this.#attributes.keys()).add(CERTIFICATES)].filter((name) => this.getAttribute(name) !== null);
  }

  setAttribute(name: string, value: unknown): void {
    Assert.notNull(name, 'A request attribute needs a name');
    const listeners = this.#application.listeners.requestAttribute;
    if (listeners.length === 0) return void this.#attributes.set(name, value ?? null);
    const old = this.#attributes.get(name);
    this.#attributes.set(name, value ?? null);
    announceChange(listeners, old, value, (subject) => new ServletRequestAttributeEvent(this.#application, this, name, subject));
  }

  removeAttribute(name: string): void {
    this.setAttribute(name, null);
  }

  getCharacterEncoding(): string | null {
    if (this.#charset !== undefined) return this.#charset;
    const type = this.getContentType();
    return (this.#charset = (type && parseParameterised(type).parameters.get('charset')) || null);
  }

  setCharacterEncoding(charset: string): void {
    if (this.#reader === null) this.#charset = requireCharset(charset);
  }

  getContentLength(): number {
    return this.#exchange.contentLength;
  }

  getContentLengthLong(): number {
    return this.#exchange.contentLength;
  }

  getContentType(): string | null {
    return this.getHeader('content-type');
  }

  getInputStream(): ServletInputStream {
    Assert.state(this.#reader === null, 'This request is read through getReader(), so it has no input stream');
    this.#usesStream = true;
    return this.requireBody().openAsBytes();
  }

  getReader(): BufferedReader {
    Assert.state(!this.#usesStream, 'This request is read through getInputStream(), so it has no reader');
    const charset = requireCharset(this.getCharacterEncoding() ?? 'ISO-8859-1');
    return (this.#reader ??= new BufferedReader(this.requireBody().openAsBytes(), charset));
  }

  getParameter(name: string): string | null {
    return this.#parsed().get(name)?.[0] ?? null;
  }

  getParameterNames(): string[] {
    return [...this.#parsed().keys()];
  }

  getParameterValues(name: string): string[] | null {
    return this.#parsed().get(name)?.slice() ?? null;
  }

  getParameterMap(): ReadonlyMap<string, string[]> {
    return new Map([...this.#parsed()].map(([name, values]) => [name, [...values]]));
  }

  getParts(): Part[] {
    return this.requireBody().getParts(this.route.servlet.multipartConfig);
  }

  getPart(name: string): Part | null {
    return this.getParts().find((part) => part.getName() === name) ?? null;
  }

  getProtocol(): string {
    return this.#exchange.protocol;
  }

  getScheme(): string {
    return this.#exchange.secure ? 'https' : 'http';
  }

  isSecure(): boolean {
    return this.#exchange.secure;
  }

  getServerName(): string {
    return this.#target.authority?.name ?? 'localhost';
  }

  getServerPort(): number {
    const port = this.#target.authority?.port ?? this.getLocalPort();
    return port >= 0 ? port : this.isSecure() ? 443 : 80;
  }

  getRemoteAddr(): string {
    return this.#exchange.remoteAddress();
  }

  getRemoteHost(): string {
    return this.getRemoteAddr();
  }

  getRemotePort(): number {
    return this.#exchange.remotePort();
  }

  getLocalName(): string {
    return this.getLocalAddr();
  }

  getLocalAddr(): string {
    return this.#exchange.localAddress();
  }

  getLocalPort(): number {
    return this.#exchange.localPort();
  }

  getLocale(): Intl.Locale {
    return this.getLocales()[0] as Intl.Locale;
  }

  getLocales(): Intl.Locale[] {
    return parseLocales(this.getHeaders('accept-language'));
  }

  getRequestDispatcher(path: string): RequestDispatcher | null {
    return relativeDispatcher(this, path);
  }

  getServletContext(): ServletContext {
    return this.#application;
  }

  getDispatcherType(): DispatcherType {
    return DispatcherType.REQUEST;
  }

  getRequestId(): string {
    return this.#id.toString(16);
  }

  getCookies(): Cookie[] | null {
    this.#cookies ??= this.getHeaders('cookie').flatMap(parseCookieHeader);
    return this.#cookies.length === 0 ? null : this.#cookies;
  }

  getHeader(name: string): string | null {
    const key = keyOf(name);
    const { headers } = this.#exchange;
    for (let index = 0; index < headers.length; index += 2) if (headers[index] === key) return headers[index + 1] as string;
    return null;
  }

  getHeaders(name: string): string[] {
    const key = keyOf(name);
    return this.#exchange.headers.filter((_value, index, all) => index % 2 === 1 && all[index - 1] === key);
  }

  getHeaderNames(): string[] {
    return [...new Set(this.#exchange.headers.filter((_name, index) => index % 2 === 0))];
  }

  getDateHeader(name: string): number {
    const text = this.getHeader(name);
    const millis = text === null ? -1 : parseHttpDate(text);
    Assert.notNull(millis, () => `Header ${name} is not an HTTP date`);
    return millis;
  }

  getIntHeader(name: string): number {
    const text = this.getHeader(name) ?? '-1';
    if (/^[+-]?\d+$/.test(text) && Number(text) === (Number(text) | 0)) return Number(text);
    throw new NumberFormatException(`Header ${name} is not a 32-bit integer`);
  }

  getHttpServletMapping(): HttpServletMapping {
    return this.route;
  }

  getMethod(): string {
    return this.#exchange.method;
  }

  getPathInfo(): string | null {
    return this.route.pathInfo;
  }

  getPathTranslated(): string | null {
    return this.route.pathInfo === null ? null : this.#application.getRealPath(this.route.pathInfo);
  }

  getContextPath(): string {
    return this.#target.contextPath;
  }

  getQueryString(): string | null {
    return this.#exchange.query;
  }

  getRequestURI(): string {
    return this.#target.requestUri;
  }

  getRequestURL(): string {
    return formatUrl(this.getScheme(), this.getServerName(), this.getServerPort(), this.getRequestURI());
  }

  getServletPath(): string {
    return this.route.servletPath;
  }

  getSession(create?: true): HttpSession;
  getSession(create: boolean): HttpSession | null;
  getSession(create = true): HttpSession | null {
    return this.#sessions().getSession(create);
  }

  changeSessionId(): string {
    return this.#sessions().changeId();
  }

  getRequestedSessionId(): string | null {
    return this.#sessions().requestedId;
  }

  isRequestedSessionIdValid(): boolean {
    return this.#sessions().isRequestedIdValid();
  }

  isRequestedSessionIdFromCookie(): boolean {
    return this.getRequestedSessionId() !== null;
  }

  isRequestedSessionIdFromURL(): boolean {
    return false;
  }

  // The container knows no users: a security filter chain wraps the request, and answers these itself.

  getAuthType(): string | null {
    return null;
  }

  getRemoteUser(): string | null {
    return null;
  }

  getUserPrincipal(): Principal | null {
    return null;
  }

  isUserInRole(): boolean {
    return false;
  }

  authenticate(_response: HttpServletResponse): Promise<boolean> {
    return Promise.reject(new ServletException('authenticate() needs a security filter chain in front of this request'));
  }

  login(): Promise<void> {
    return Promise.reject(new ServletException('login() needs a security filter chain in front of this request'));
  }

  logout(): Promise<void> {
    return Promise.resolve();
  }

  requireBody(): RequestBody {
    return (this.body ??= new RequestBody(this.#exchange, this.getContentType(), this.#application.limits));
  }

  /** Any request that bears a session's cookie keeps it alive, whether or not the application asked for it. */
  releaseSession(): void {
    if (!this.#application.sessions.isEmpty) this.#sessions().release();
  }

  #sessions(): SessionTracker {
    return (this.#tracker ??= new SessionTracker(this.#application, this.#exchange.headers, this, this.#response));
  }

  #parsed(): ReadonlyMap<string, string[]> {
    this.#parameters ??= this.#parse();
    if (this.#parameters instanceof Error) throw this.#parameters;
    return this.#parameters;
  }

  #parse(): ReadonlyMap<string, string[]> | Error {
    const { query } = this.#exchange;
    if (query === null && this.body === null) return NO_PARAMETERS;
    try {
      const parameters = new Parameters(this.#application.limits.maxParameterCount).addEncoded(query ?? '', 'UTF-8');
      const charset = this.body && this.getCharacterEncoding();
      this.body?.addFieldsTo(parameters, charset && isSupportedCharset(charset) ? charset : 'ISO-8859-1');
      return parameters.values;
    } catch (failure) {
      return failure as Error;
    }
  }
}
