import { Assert } from '../lang/Assert.js';
import type { Class } from '../lang/Class.js';
import { isInstance } from '../lang/internal/interfaces.js';
import type { BufferedReader } from '../lang/io/BufferedReader.js';
import type { DispatcherType } from './DispatcherType.js';
import type { RequestDispatcher } from './RequestDispatcher.js';
import type { ServletContext } from './ServletContext.js';
import type { ServletInputStream } from './ServletInputStream.js';
import { ServletRequest } from './ServletRequest.js';

/** Passes every call to another request. Subclass it, and override what should differ. */
export class ServletRequestWrapper extends ServletRequest {
  #request: ServletRequest;

  constructor(request: ServletRequest) {
    super();
    Assert.notNull(request, 'A wrapper needs a request to wrap');
    this.#request = request;
  }

  getRequest(): ServletRequest {
    return this.#request;
  }

  setRequest(request: ServletRequest): void {
    Assert.notNull(request, 'A wrapper needs a request to wrap');
    this.#request = request;
  }

  /** Whether that request, or one of that class, is wrapped at any depth. */
  isWrapperFor(wanted: ServletRequest | Class): boolean {
    const inner = this.#request;
    if (typeof wanted === 'function' ? isInstance(wanted, inner) : wanted === inner) return true;
    return this.#request instanceof ServletRequestWrapper && this.#request.isWrapperFor(wanted);
  }

  getAttribute<T = unknown>(name: string): T | null {
    return this.#request.getAttribute<T>(name);
  }

  getAttributeNames(): string[] {
    return this.#request.getAttributeNames();
  }

  setAttribute(name: string, value: unknown): void {
    this.#request.setAttribute(name, value);
  }

  removeAttribute(name: string): void {
    this.#request.removeAttribute(name);
  }

  getCharacterEncoding(): string | null {
    return this.#request.getCharacterEncoding();
  }

  setCharacterEncoding(charset: string): void {
    this.#request.setCharacterEncoding(charset);
  }

  getContentLength(): number {
    return this.#request.getContentLength();
  }

  getContentLengthLong(): number {
    return this.#request.getContentLengthLong();
  }

  getContentType(): string | null {
    return this.#request.getContentType();
  }

  getInputStream(): ServletInputStream {
    return this.#request.getInputStream();
  }

  getReader(): BufferedReader {
    return this.#request.getReader();
  }

  getParameter(name: string): string | null {
    return this.#request.getParameter(name);
  }

  getParameterNames(): string[] {
    return this.#request.getParameterNames();
  }

  getParameterValues(name: string): string[] | null {
    return this.#request.getParameterValues(name);
  }

  getParameterMap(): ReadonlyMap<string, string[]> {
    return this.#request.getParameterMap();
  }

  getProtocol(): string {
    return this.#request.getProtocol();
  }

  getScheme(): string {
    return this.#request.getScheme();
  }

  getServerName(): string {
    return this.#request.getServerName();
  }

  getServerPort(): number {
    return this.#request.getServerPort();
  }

  getRemoteAddr(): string {
    return this.#request.getRemoteAddr();
  }

  getRemoteHost(): string {
    return this.#request.getRemoteHost();
  }

  getRemotePort(): number {
    return this.#request.getRemotePort();
  }

  getLocalName(): string {
    return this.#request.getLocalName();
  }

  getLocalAddr(): string {
    return this.#request.getLocalAddr();
  }

  getLocalPort(): number {
    return this.#request.getLocalPort();
  }

  getLocale(): Intl.Locale {
    return this.#request.getLocale();
  }

  getLocales(): Intl.Locale[] {
    return this.#request.getLocales();
  }

  isSecure(): boolean {
    return this.#request.isSecure();
  }

  getRequestDispatcher(path: string): RequestDispatcher | null {
    return this.#request.getRequestDispatcher(path);
  }

  getServletContext(): ServletContext {
    return this.#request.getServletContext();
  }

  getDispatcherType(): DispatcherType {
    return this.#request.getDispatcherType();
  }

  getRequestId(): string {
    return this.#request.getRequestId();
  }
}
