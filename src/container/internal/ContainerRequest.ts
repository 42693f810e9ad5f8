import { Assert } from '../../lang/Assert.js';
import { isSupportedCharset, requireCharset } from '../../lang/internal/charsets.js';
import { BufferedReader } from '../../lang/io/BufferedReader.js';
import type { Principal } from '../../lang/Principal.js';
import { DispatcherType } from '../../servlet/DispatcherType.js';
import type { HttpServletMapping } from '../../servlet/http/HttpServletMapping.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import type { HttpSession } from '../../servlet/http/HttpSession.js';
import type { Part } from '../../servlet/http/Part.js';
import type { RequestDispatcher } from '../../servlet/RequestDispatcher.js';
import type { ServletContext } from '../../servlet/ServletContext.js';
import { ServletException } from '../../servlet/ServletException.js';
import type { ServletInputStream } from '../../servlet/ServletInputStream.js';
import { ServletRequestAttributeEvent } from '../../servlet/ServletRequestAttributeEvent.js';
import type { Exchange } from '../connector/connector.js';
import { Attributes } from './Attributes.js';
import type { ContainerResponse } from './ContainerResponse.js';
import { relativeDispatcher } from './DispatchedRequest.js';
import { ExchangeRequest } from './ExchangeRequest.js';
import { parseParameterised } from './headerValues.js';
import { announceChange } from './Listeners.js';
import { Parameters } from './Parameters.js';
import { RequestBody } from './RequestBody.js';
import type { Route } from './Routes.js';
import { SessionTracker } from './SessionTracker.js';
import type { Target } from './TargetReader.js';
import type { WebApplication } from './WebApplication.js';
import { weightOfRequest } from './weightOfRequest.js';

const CERTIFICATES = 'jakarta.servlet.request.X509Certificate';
const NO_PARAMETERS: ReadonlyMap<string, string[]> = new Map();
let requests = 0;

/** The container's own request, beneath any wrappers. It parses nothing until it is asked. */
export class ContainerRequest extends ExchangeRequest {
  /** Null until someone needs it. */
  body: RequestBody | null = null;
  readonly route: Route;
  readonly #application: WebApplication;
  readonly #exchange: Exchange;
  readonly #response: ContainerResponse;
  readonly #id = requests++;
  /** A removed attribute stays as null. */
  readonly #attributes = new Attributes();
  #tracker: SessionTracker | null = null;
  #parameters: ReadonlyMap<string, string[]> | null = null;
  #charset: string | null | undefined;
  #reader: BufferedReader | null = null;
  #usesStream = false;

  constructor(application: WebApplication, exchange: Exchange, target: Target, route: Route, response: ContainerResponse) {
    super(exchange, target);
    this.#application = application;
    this.#exchange = exchange;
    this.route = route;
    this.#response = response;
  }

  getAttribute<T = unknown>(name: string): T | null {
    const value = this.#attributes.get(name);
    return (value === undefined && name === CERTIFICATES ? this.#exchange.clientCertificates() : (value ?? null)) as T | null;
  }

  getAttributeNames(): string[] {
    return [...new Set(this.#attributes.names()).add(CERTIFICATES)].filter((name) => this.getAttribute(name) !== null);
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

  getHttpServletMapping(): HttpServletMapping {
    return this.route;
  }

  getPathInfo(): string | null {
    return this.route.pathInfo;
  }

  getPathTranslated(): string | null {
    return this.route.pathInfo === null ? null : this.#application.getRealPath(this.route.pathInfo);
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
    const { limits, bodyMemory } = this.#application;
    return (this.body ??= new RequestBody(this.#exchange, this.getContentType(), limits, bodyMemory));
  }

  /** Any request that bears a session's cookie keeps it alive, whether or not the application asked for it. */
  releaseSession(): void {
    const { sessions } = this.#application;
    if (sessions.isEmpty) return;
    const entry = this.#sessions().release();
    if (entry?.unweighed) sessions.weigh(entry, this.weight());
  }

  /** What a session is charged for each attribute that this request sets. */
  weight(): number {
    const bodyBytes = Math.min(this.body?.received ?? 0, this.#application.limits.maxFormSize);
    return weightOfRequest(this.#exchange, bodyBytes, this.#parameters ?? NO_PARAMETERS);
  }

  #sessions(): SessionTracker {
    return (this.#tracker ??= new SessionTracker(this.#application, this.#exchange.headers, this, this.#response));
  }

  #parsed(): ReadonlyMap<string, string[]> {
    if (this.#parameters) return this.#parameters;
    const { query } = this.#exchange;
    if (query === null && this.body === null) return (this.#parameters = NO_PARAMETERS);
    const parameters = new Parameters(this.#application.limits.maxParameterCount);
    // As in Tomcat, only the first read fails. Later ones, the error page's among them, see what came before the fault.
    this.#parameters = parameters.values;
    parameters.addEncoded(query ?? '', 'UTF-8');
    const charset = this.body && this.getCharacterEncoding();
    this.body?.addFieldsTo(parameters, charset && isSupportedCharset(charset) ? charset : 'ISO-8859-1');
    return parameters.values;
  }
}
