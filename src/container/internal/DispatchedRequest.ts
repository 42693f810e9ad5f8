import { DispatcherType } from '../../servlet/DispatcherType.js';
import type { HttpServletMapping } from '../../servlet/http/HttpServletMapping.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import { HttpServletRequestWrapper } from '../../servlet/http/HttpServletRequestWrapper.js';
import { RequestDispatcher } from '../../servlet/RequestDispatcher.js';
import { Parameters } from './Parameters.js';
import { encodePath, formatUrl } from './paths.js';
import type { Route } from './Routes.js';

/** Where a dispatcher that was found by path leads. */
export interface Destination {
  readonly contextPath: string;
  readonly requestUri: string;
  readonly query: string | null;
  readonly route: Route;
}

const INCLUDE = 'jakarta.servlet.include.';
const FORWARD = 'jakarta.servlet.forward.';

/** A request as the target of a forward, an include or an error page sees it. It goes beneath the application's wrappers. */
export class DispatchedRequest extends HttpServletRequestWrapper {
  /** How many dispatches deep it is. */
  readonly depth: number;
  readonly #type: DispatcherType;
  readonly #query: string | null;
  /** Null where the paths stay as they were. */
  readonly #moved: Destination | null;
  readonly #own = new Map<string, unknown>();
  #parameters: Map<string, string[]> | undefined;

  /** `outer` is the request as the caller had it, and `destination` is null for a named dispatcher. */
  constructor(inner: HttpServletRequest, outer: HttpServletRequest, type: DispatcherType, destination: Destination | null) {
    super(inner);
    this.depth = inner instanceof DispatchedRequest ? inner.depth + 1 : 1;
    this.#type = type;
    this.#query = destination?.query ?? null;
    this.#moved = type === DispatcherType.INCLUDE ? null : destination;
    if (destination === null) return;
    if (type === DispatcherType.INCLUDE) {
      const { requestUri, contextPath, route, query } = destination;
      this.#record(INCLUDE, [requestUri, contextPath, route.servletPath, route.pathInfo, query, route]);
    } else if (outer.getAttribute(RequestDispatcher.FORWARD_REQUEST_URI) === null) {
      const paths = [outer.getRequestURI(), outer.getContextPath(), outer.getServletPath(), outer.getPathInfo()];
      this.#record(FORWARD, [...paths, outer.getQueryString(), outer.getHttpServletMapping()]);
    }
  }

  override getDispatcherType(): DispatcherType {
    return this.#type;
  }

  override getMethod(): string {
    return this.#type === DispatcherType.ERROR ? 'GET' : super.getMethod();
  }

  override getContextPath(): string {
    return this.#moved?.contextPath ?? super.getContextPath();
  }

  override getRequestURI(): string {
    return this.#moved?.requestUri ?? super.getRequestURI();
  }

  override getRequestURL(): string {
    return formatUrl(this.getScheme(), this.getServerName(), this.getServerPort(), this.getRequestURI());
  }

  override getServletPath(): string {
    return this.#moved?.route.servletPath ?? super.getServletPath();
  }

  override getPathInfo(): string | null {
    return this.#moved ? this.#moved.route.pathInfo : super.getPathInfo();
  }

  override getPathTranslated(): string | null {
    const pathInfo = this.getPathInfo();
    return pathInfo === null ? null : this.getServletContext().getRealPath(pathInfo);
  }

  override getQueryString(): string | null {
    return this.#moved?.query ?? super.getQueryString();
  }

  override getHttpServletMapping(): HttpServletMapping {
    return this.#moved?.route ?? super.getHttpServletMapping();
  }

  override getRequestDispatcher(path: string): RequestDispatcher | null {
    return relativeDispatcher(this, path);
  }

  override getAttribute<T = unknown>(name: string): T | null {
    return this.#isOwn(name) ? ((this.#own.get(name) as T | undefined) ?? null) : super.getAttribute<T>(name);
  }

  override getAttributeNames(): string[] {
    return [...new Set([...this.#own.keys(), ...super.getAttributeNames()])].filter((name) => this.getAttribute(name) !== null);
  }

  override setAttribute(name: string, value: unknown): void {
    if (this.#isOwn(name)) this.#own.set(name, value);
    else super.setAttribute(name, value);
  }

  override removeAttribute(name: string): void {
    this.setAttribute(name, null);
  }

  override getParameter(name: string): string | null {
    return this.getParameterValues(name)?.[0] ?? null;
  }

  override getParameterNames(): string[] {
    return [...this.getParameterMap().keys()];
  }

  override getParameterValues(name: string): string[] | null {
    return this.#query ? (this.getParameterMap().get(name)?.slice() ?? null) : super.getParameterValues(name);
  }

  /** The dispatcher's own query comes first. */
  override getParameterMap(): ReadonlyMap<string, string[]> {
    if (!this.#query) return super.getParameterMap();
    if (this.#parameters) return this.#parameters;
    const merged = new Map(super.getParameterMap());
    const added = new Parameters(Infinity).addEncoded(Buffer.from(this.#query).toString('latin1'), 'UTF-8');
    for (const [name, values] of added.values) merged.set(name, [...values, ...(merged.get(name) ?? [])]);
    return (this.#parameters = merged);
  }

  /** An outer include's attributes do not show through. */
  #isOwn(name: string): boolean {
    return this.#own.has(name) || name.startsWith(INCLUDE);
  }

  #record(prefix: string, values: readonly unknown[]): void {
    const names = ['request_uri', 'context_path', 'servlet_path', 'path_info', 'query_string', 'mapping'];
    names.forEach((name, index) => this.#own.set(prefix + name, values[index]));
  }
}

/** The path within the application that is being served: during an include, the included one. */
export function servedPath(request: HttpServletRequest): string {
  const included = request.getAttribute<string>(RequestDispatcher.INCLUDE_SERVLET_PATH);
  if (included !== null) return included + (request.getAttribute<string>(RequestDispatcher.INCLUDE_PATH_INFO) ?? '');
  return request.getServletPath() + (request.getPathInfo() ?? '');
}

export function relativeDispatcher(request: HttpServletRequest, given: string): RequestDispatcher | null {
  const path = given.split('#', 1)[0] as string;
  const current = path.startsWith('/') ? '' : servedPath(request);
  return request.getServletContext().getRequestDispatcher(encodePath(current.slice(0, current.lastIndexOf('/') + 1)) + path);
}
