import { Assert } from '../lang/Assert.js';
import type { Awaitable } from '../lang/Awaitable.js';
import type { Class } from '../lang/Class.js';
import { isInstance } from '../lang/internal/interfaces.js';
import type { PrintWriter } from '../lang/io/PrintWriter.js';
import type { ServletOutputStream } from './ServletOutputStream.js';
import { ServletResponse } from './ServletResponse.js';

/** Passes every call to another response. Subclass it, and override what should differ. */
export class ServletResponseWrapper extends ServletResponse {
  #response: ServletResponse;

  constructor(response: ServletResponse) {
    super();
    Assert.notNull(response, 'A wrapper needs a response to wrap');
    this.#response = response;
  }

  getResponse(): ServletResponse {
    return this.#response;
  }

  setResponse(response: ServletResponse): void {
    Assert.notNull(response, 'A wrapper needs a response to wrap');
    this.#response = response;
  }

  /** Whether that response, or one of that class, is wrapped at any depth. */
  isWrapperFor(wanted: ServletResponse | Class): boolean {
    const inner = this.#response;
    if (typeof wanted === 'function' ? isInstance(wanted, inner) : wanted === inner) return true;
    return this.#response instanceof ServletResponseWrapper && this.#response.isWrapperFor(wanted);
  }

  getCharacterEncoding(): string {
    return this.#response.getCharacterEncoding();
  }

  setCharacterEncoding(charset: string | null): void {
    this.#response.setCharacterEncoding(charset);
  }

  getContentType(): string | null {
    return this.#response.getContentType();
  }

  setContentType(type: string | null): void {
    this.#response.setContentType(type);
  }

  getOutputStream(): ServletOutputStream {
    return this.#response.getOutputStream();
  }

  getWriter(): PrintWriter {
    return this.#response.getWriter();
  }

  setContentLength(length: number): void {
    this.#response.setContentLength(length);
  }

  setContentLengthLong(length: number): void {
    this.#response.setContentLengthLong(length);
  }

  setBufferSize(size: number): void {
    this.#response.setBufferSize(size);
  }

  getBufferSize(): number {
    return this.#response.getBufferSize();
  }

  flushBuffer(): void {
    this.#response.flushBuffer();
  }

  resetBuffer(): void {
    this.#response.resetBuffer();
  }

  isCommitted(): boolean {
    return this.#response.isCommitted();
  }

  reset(): void {
    this.#response.reset();
  }

  setLocale(locale: Intl.Locale): void {
    this.#response.setLocale(locale);
  }

  getLocale(): Intl.Locale {
    return this.#response.getLocale();
  }

  beforeCommit(hook: () => Awaitable<void>): void {
    this.#response.beforeCommit(hook);
  }
}
