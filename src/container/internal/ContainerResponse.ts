import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import { IllegalArgumentException, IllegalStateException } from '../../lang/Exceptions.js';
import { PrintWriter } from '../../lang/io/PrintWriter.js';
import type { Cookie } from '../../servlet/http/Cookie.js';
import { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import { formatSetCookie } from '../../servlet/internal/cookies.js';
import { formatHttpDate } from '../../servlet/internal/httpDates.js';
import type { ServletOutputStream } from '../../servlet/ServletOutputStream.js';
import { keyOf } from '../../servlet/internal/headerKey.js';
import type { Exchange, HeaderList } from '../connector/connector.js';
import { ContentType } from './ContentType.js';
import { defaultLocale } from './headerValues.js';
import { ResponseBody, type ResponseHead } from './ResponseBody.js';
import { ResponseHeaders, checkedValue } from './ResponseHeaders.js';

/** The container's own response, beneath any wrappers. */
export class ContainerResponse extends HttpServletResponse implements ResponseHead {
  readonly body: ResponseBody;
  readonly headers = new ResponseHeaders();
  /** What `sendError` was told; null if it was not called. */
  errorMessage: string | null = null;
  /** How many includes are under way. They cannot change the head. */
  includes = 0;
  closesConnection = false;
  /** Zero until one is set. */
  #status = 0;
  readonly #type = new ContentType();
  #locale: Intl.Locale | null = null;
  #writer: PrintWriter | null = null;
  #usesStream = false;
  #hasConnectorHeaders = false;

  constructor(exchange: Exchange) {
    super();
    this.body = new ResponseBody(exchange, this);
  }

  getCharacterEncoding(): string {
    return this.#type.charset ?? 'ISO-8859-1';
  }

  setCharacterEncoding(charset: string | null): void {
    if (this.#isEditable() && this.#writer === null) this.#type.setCharset(charset);
  }

  getContentType(): string | null {
    return this.#type.toHeader();
  }

  setContentType(type: string | null): void {
    if (this.#isEditable()) this.#type.set(type, this.#writer === null);
  }

  getOutputStream(): ServletOutputStream {
    Assert.state(this.#writer === null, 'This response is written through getWriter(), so it has no output stream');
    this.#usesStream = true;
    return this.body;
  }

  getWriter(): PrintWriter {
    if (this.#writer) return this.#writer;
    Assert.state(!this.#usesStream, 'This response is written through getOutputStream(), so it has no writer');
    const writer = new PrintWriter(this.body, this.getCharacterEncoding());
    if (this.#type.charset === null) this.setCharacterEncoding(this.getCharacterEncoding());
    this.body.usesWriter = true;
    return (this.#writer = writer);
  }

  setContentLength(length: number): void {
    Assert.isTrue(Number.isSafeInteger(length), 'A content length must be a whole number of bytes');
    if (this.#isEditable()) this.body.setLength(Math.max(-1, length));
  }

  setContentLengthLong(length: number): void {
    this.setContentLength(length);
  }

  setBufferSize(size: number): void {
    if (this.includes > 0) return;
    Assert.state(!this.isCommitted() && this.body.isEmpty, 'The buffer size cannot change once something has been written');
    if (size > this.body.bufferSize) this.body.bufferSize = size;
  }

  getBufferSize(): number {
    return this.body.bufferSize;
  }

  flushBuffer(): void {
    this.body.flush();
  }

  resetBuffer(): void {
    this.#requireUncommitted('resetBuffer');
    this.body.discard();
  }

  isCommitted(): boolean {
    return this.body.committed && (this.body.begun || !this.body.hooks.isCaller());
  }

  reset(): void {
    this.#requireUncommitted('reset');
    if (!this.#isEditable()) return;
    this.body.discard();
    this.body.contentLength = -1;
    this.headers.clear();
    this.#type.set(null, true);
    this.#status = 0;
    this.#locale = null;
    this.#forgetOutput();
  }

  setLocale(locale: Intl.Locale): void {
    if (!this.#isEditable()) return;
    this.#locale = locale;
    if (this.#writer === null) this.#type.followLocale(locale);
  }

  getLocale(): Intl.Locale {
    return this.#locale ?? defaultLocale();
  }

  beforeCommit(hook: () => Awaitable<void>): void {
    this.body.hooks.add(hook);
  }

  addCookie(cookie: Cookie): void {
    if (this.#isEditable()) this.headers.add('set-cookie', 'Set-Cookie', formatSetCookie(cookie));
  }

  containsHeader(name: string): boolean {
    return this.getHeader(name) !== null;
  }

  encodeURL(url: string): string {
    return url;
  }

  encodeRedirectURL(url: string): string {
    return url;
  }

  sendError(status: number, message?: string | null): void {
    if (this.includes > 0) return;
    this.#requireUncommitted('sendError');
    // As with Spring's response wrappers, hooks see the response as it was before this call.
    void this.body.hooks.run();
    this.setStatus(status);
    this.errorMessage = message ?? '';
    this.body.discard();
    this.body.released = false;
    void this.body.suspend();
  }

  sendRedirect(location: string, statusOrClear: number | boolean = 302, clearBuffer = true): void {
    if (this.includes > 0) return;
    this.#requireUncommitted('sendRedirect');
    Assert.notNull(location, 'A redirect needs a location');
    void this.body.hooks.run();
    this.setHeader('Location', location);
    this.setStatus(typeof statusOrClear === 'number' ? statusOrClear : 302);
    if (clearBuffer && statusOrClear !== false) {
      this.body.discard();
      this.body.contentLength = -1;
    }
    void this.body.suspend();
  }

  setDateHeader(name: string, millis: number): void {
    this.setHeader(name, formatHttpDate(millis));
  }

  addDateHeader(name: string, millis: number): void {
    this.addHeader(name, formatHttpDate(millis));
  }

  setHeader(name: string, value: string | null): void {
    this.#putHeader(name, value, true);
  }

  addHeader(name: string, value: string | null): void {
    if (value != null) this.#putHeader(name, value, false);
  }

  setIntHeader(name: string, value: number): void {
    this.setHeader(name, String(value));
  }

  addIntHeader(name: string, value: number): void {
    this.addHeader(name, String(value));
  }

  setStatus(status: number): void {
    Assert.isTrue(Number.isInteger(status) && status >= 200 && status <= 999, 'A status must be a whole number from 200 to 999');
    if (this.#isEditable()) this.#status = status;
  }

  getStatus(): number {
    return this.#status || 200;
  }

  getHeader(name: string): string | null {
    const key = keyOf(name);
    if (key === 'content-type') return this.getContentType();
    if (key === 'content-length') return this.body.contentLength < 0 ? null : String(this.body.contentLength);
    return key === null ? null : this.headers.first(key);
  }

  getHeaders(name: string): string[] {
    const key = keyOf(name) ?? '';
    const only = key === 'content-type' || key === 'content-length' ? this.getHeader(key) : null;
    return only === null ? this.headers.all(key) : [only];
  }

  getHeaderNames(): string[] {
    return this.headers.names();
  }

  /** Whether nobody has set a status, written or committed. */
  isUnanswered(): boolean {
    return this.#status === 0 && !this.body.committed && this.body.isEmpty;
  }

  /** Unlike other headers, this one can be set during an include, and for as long as the head has not left. */
  setSessionCookie(name: string, header: string): void {
    if (this.body.begun) return;
    this.headers.remove('set-cookie', `${name}=`);
    this.headers.add('set-cookie', 'Set-Cookie', header);
  }

  /** Drops the body for an error page, and keeps the headers. */
  reopen(status: number): void {
    this.body.reopen();
    this.#forgetOutput();
    this.includes = 0;
    this.#status = status;
  }

  finalHeaders(): HeaderList {
    const { headers } = this;
    if (this.#hasConnectorHeaders) for (const key of ['date', 'transfer-encoding']) headers.remove(key);
    if (this.closesConnection) headers.add('connection', 'Connection', 'close');
    if (this.#status === 304 || this.#status === 205) return headers.list;
    const type = this.getContentType();
    if (type !== null) headers.add('content-type', 'Content-Type', type);
    if (this.#locale && !headers.first('content-language'))
      headers.add('content-language', 'Content-Language', this.#locale.baseName);
    return headers.list;
  }

  #putHeader(name: string, given: string | null, replace: boolean): void {
    if (!name || !this.#isEditable()) return;
    const key = keyOf(name);
    if (key === null)
      throw new IllegalArgumentException('A header name must be an HTTP token: no spaces, separators or controls');
    const value = given == null ? null : checkedValue(name, String(given));
    if (key === 'content-type') return this.setContentType(value);
    if (key === 'content-length') return this.setContentLength(Number(value ?? -1));
    if (key === 'date' || key === 'transfer-encoding') this.#hasConnectorHeaders = true;
    if (replace) this.headers.remove(key);
    if (value !== null) this.headers.add(key, name, value);
  }

  #isEditable(): boolean {
    return this.body.committed ? !this.isCommitted() : this.includes === 0;
  }

  #requireUncommitted(method: string): void {
    if (this.isCommitted()) throw new IllegalStateException(`${method}() came too late: the response is already committed`);
  }

  #forgetOutput(): void {
    this.#writer = null;
    this.#usesStream = this.#type.chosen = false;
    this.body.usesWriter = false;
  }
}
