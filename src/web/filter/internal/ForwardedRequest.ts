import { lowerAscii } from '../../../lang/internal/ascii.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { HttpServletRequestWrapper } from '../../../servlet/http/HttpServletRequestWrapper.js';
import { RequestDispatcher } from '../../../servlet/RequestDispatcher.js';
import { defaultPortOf } from '../../util/internal/uris.js';

/** What a proxy said of the request as it reached it. Whatever is absent stays as it is. */
export interface Forwarding {
  scheme?: string;
  host?: string;
  port?: number;
  /** Replaces the context path. */
  prefix?: string;
  remoteAddress?: string;
  remotePort?: number;
  localAddress?: string;
  localPort?: number;
}

/** A request as the proxy saw it, without the headers named (in lower case) in `hidden`. */
export class ForwardedRequest extends HttpServletRequestWrapper {
  readonly #said: Forwarding;
  readonly #hidden: readonly string[];

  constructor(request: HttpServletRequest, said: Forwarding, hidden: readonly string[] = []) {
    super(request);
    this.#said = said;
    this.#hidden = hidden;
  }

  override getScheme(): string {
    return this.#said.scheme ?? super.getScheme();
  }

  override isSecure(): boolean {
    return this.#said.scheme === undefined ? super.isSecure() : defaultPortOf(this.#said.scheme) === 443;
  }

  override getServerName(): string {
    return this.#said.host ?? super.getServerName();
  }

  override getServerPort(): number {
    return this.#said.port ?? super.getServerPort();
  }

  override getContextPath(): string {
    return this.#said.prefix ?? super.getContextPath();
  }

  override getRequestURI(): string {
    return this.#withPrefix(super.getRequestURI());
  }

  override getRequestURL(): string {
    const [scheme, port] = [this.getScheme(), this.getServerPort()];
    return `${scheme}://${this.getServerName()}${port === defaultPortOf(scheme) ? '' : `:${port}`}${this.getRequestURI()}`;
  }

  override getRemoteAddr(): string {
    return this.#said.remoteAddress ?? super.getRemoteAddr();
  }

  override getRemoteHost(): string {
    return this.#said.remoteAddress ?? super.getRemoteHost();
  }

  override getRemotePort(): number {
    return this.#said.remotePort ?? super.getRemotePort();
  }

  override getLocalAddr(): string {
    return this.#said.localAddress ?? super.getLocalAddr();
  }

  override getLocalPort(): number {
    return this.#said.localPort ?? super.getLocalPort();
  }

  override getAttribute<T = unknown>(name: string): T | null {
    const value = super.getAttribute<T>(name);
    return name === RequestDispatcher.ERROR_REQUEST_URI && typeof value === 'string' ? (this.#withPrefix(value) as T) : value;
  }

  override getHeader(name: string): string | null {
    return this.#hides(name) ? null : super.getHeader(name);
  }

  override getHeaders(name: string): string[] {
    return this.#hides(name) ? [] : super.getHeaders(name);
  }

  override getIntHeader(name: string): number {
    return this.#hides(name) ? -1 : super.getIntHeader(name);
  }

  override getHeaderNames(): string[] {
    return super.getHeaderNames().filter((name) => !this.#hides(name));
  }

  #hides(name: string): boolean {
    return this.#hidden.includes(lowerAscii(name));
  }

  /** Worked out each time, since a forward changes the path underneath. */
  #withPrefix(uri: string): string {
    const { prefix } = this.#said;
    const contextPath = super.getContextPath();
    return prefix === undefined || !uri.startsWith(contextPath) ? uri : prefix + (uri.slice(contextPath.length) || '/');
  }
}
