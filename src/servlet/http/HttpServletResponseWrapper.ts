import { Implements } from '../../lang/Implements.js';
import type { ServletResponse } from '../ServletResponse.js';
import { ServletResponseWrapper } from '../ServletResponseWrapper.js';
import type { Cookie } from './Cookie.js';
import { HttpServletResponse } from './HttpServletResponse.js';

/** Passes every call to another HTTP response. Subclass it, and override what should differ. */
@Implements(HttpServletResponse)
export class HttpServletResponseWrapper extends ServletResponseWrapper implements HttpServletResponse {
  #http: HttpServletResponse;

  constructor(response: HttpServletResponse) {
    super(response);
    this.#http = response;
  }

  override setResponse(response: ServletResponse): void {
    super.setResponse(response);
    this.#http = response as HttpServletResponse;
  }

  addCookie(cookie: Cookie): void {
    this.#http.addCookie(cookie);
  }

  containsHeader(name: string): boolean {
    return this.#http.containsHeader(name);
  }

  encodeURL(url: string): string {
    return this.#http.encodeURL(url);
  }

  encodeRedirectURL(url: string): string {
    return this.#http.encodeRedirectURL(url);
  }

  sendError(status: number, message?: string | null): void {
    this.#http.sendError(status, message);
  }

  sendRedirect(location: string, clearBuffer?: boolean): void;
  sendRedirect(location: string, status: number, clearBuffer?: boolean): void;
  sendRedirect(...given: [string, (number | boolean)?, boolean?]): void {
    this.#http.sendRedirect(...(given as [string, number, boolean?]));
  }

  setDateHeader(name: string, millis: number): void {
    this.#http.setDateHeader(name, millis);
  }

  addDateHeader(name: string, millis: number): void {
    this.#http.addDateHeader(name, millis);
  }

  setHeader(name: string, value: string | null): void {
    this.#http.setHeader(name, value);
  }

  addHeader(name: string, value: string | null): void {
    this.#http.addHeader(name, value);
  }

  setIntHeader(name: string, value: number): void {
    this.#http.setIntHeader(name, value);
  }

  addIntHeader(name: string, value: number): void {
    this.#http.addIntHeader(name, value);
  }

  setStatus(status: number): void {
    this.#http.setStatus(status);
  }

  getStatus(): number {
    return this.#http.getStatus();
  }

  getHeader(name: string): string | null {
    return this.#http.getHeader(name);
  }

  getHeaders(name: string): string[] {
    return this.#http.getHeaders(name);
  }

  getHeaderNames(): string[] {
    return this.#http.getHeaderNames();
  }
}
