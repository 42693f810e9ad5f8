import { UnsupportedOperationException } from '../../../lang/Exceptions.js';
import { DispatcherType } from '../../../servlet/DispatcherType.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { HttpServletRequestWrapper } from '../../../servlet/http/HttpServletRequestWrapper.js';
import type { ServletContext } from '../../../servlet/ServletContext.js';

const unavailable = new Proxy({} as HttpServletRequest, {
  get: (_target, name) => () => {
    throw new UnsupportedOperationException(
      `${String(name)}() cannot be answered: this request is only a path and a method, made to ask what the rules would say`,
    );
  },
});

interface Parts {
  readonly contextPath: string;
  readonly servletPath: string;
  readonly pathInfo: string | null;
  readonly query: string | null;
  readonly method: string;
  readonly servletContext: ServletContext | null;
}

/** A REQUEST dispatch that never happened, with no headers, parameters or session. What it cannot know, it refuses to answer. */
export class ImaginedRequest extends HttpServletRequestWrapper {
  readonly #parts: Parts;
  readonly #attributes = new Map<string, unknown>();

  constructor(parts: Parts) {
    super(unavailable);
    this.#parts = parts;
  }

  override getMethod(): string {
    return this.#parts.method;
  }

  override getContextPath(): string {
    return this.#parts.contextPath;
  }

  override getServletPath(): string {
    return this.#parts.servletPath;
  }

  override getPathInfo(): string | null {
    return this.#parts.pathInfo;
  }

  override getRequestURI(): string {
    return this.#parts.contextPath + this.#parts.servletPath + (this.#parts.pathInfo ?? '');
  }

  override getQueryString(): string | null {
    return this.#parts.query;
  }

  override getServletContext(): ServletContext {
    return this.#parts.servletContext ?? super.getServletContext();
  }

  override getDispatcherType(): DispatcherType {
    return DispatcherType.REQUEST;
  }

  override getCharacterEncoding(): string {
    return 'UTF-8';
  }

  /** Null, as in Spring, so that a firewall has no host to refuse. */
  override getServerName(): string {
    return null as unknown as string;
  }

  override getAttribute<T = unknown>(name: string): T | null {
    return (this.#attributes.get(name) as T | undefined) ?? null;
  }

  override setAttribute(name: string, value: unknown): void {
    this.#attributes.set(name, value);
  }

  override removeAttribute(name: string): void {
    this.#attributes.delete(name);
  }

  override getHeader(): null {
    return null;
  }

  override getHeaders(): string[] {
    return [];
  }

  override getHeaderNames(): string[] {
    return [];
  }

  override getIntHeader(): number {
    return -1;
  }

  override getDateHeader(): number {
    return -1;
  }

  override getParameter(): null {
    return null;
  }

  override getParameterValues(): null {
    return null;
  }

  override getParameterNames(): string[] {
    return [];
  }

  override getParameterMap(): ReadonlyMap<string, string[]> {
    return new Map();
  }
}
