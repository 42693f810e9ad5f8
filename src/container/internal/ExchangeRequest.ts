import { Assert } from '../../lang/Assert.js';
import { NumberFormatException } from '../../lang/Exceptions.js';
import type { Cookie } from '../../servlet/http/Cookie.js';
import { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import { parseCookieHeader } from '../../servlet/internal/cookies.js';
import { keyOf } from '../../servlet/internal/headerKey.js';
import { parseHttpDate } from '../../servlet/internal/httpDates.js';
import type { Exchange } from '../connector/connector.js';
import { parseLocales } from './headerValues.js';
import { formatUrl } from './paths.js';
import type { Target } from './TargetReader.js';

/** The part of a request that its line, its headers and its connection settle, whatever the application. */
export abstract class ExchangeRequest extends HttpServletRequest {
  readonly #exchange: Exchange;
  readonly #target: Target;
  #cookies: Cookie[] | null = null;

  constructor(exchange: Exchange, target: Target) {
    super();
    this.#exchange = exchange;
    this.#target = target;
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
    const { headers } = this.#exchange;
    const values: string[] = [];
    for (let index = 0; index < headers.length; index += 2) if (headers[index] === key) values.push(headers[index + 1] as string);
    return values;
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

  getMethod(): string {
    return this.#exchange.method;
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
}
