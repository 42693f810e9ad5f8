import { CommitHooks } from '../../../container/internal/CommitHooks.js';
import { ContentType } from '../../../container/internal/ContentType.js';
import { defaultLocale } from '../../../container/internal/headerValues.js';
import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import { equalsIgnoreAsciiCase } from '../../../lang/internal/ascii.js';
import { decodeText } from '../../../lang/internal/charsets.js';
import { PrintWriter } from '../../../lang/io/PrintWriter.js';
import { ServletOutputStream } from '../../../servlet/ServletOutputStream.js';
import type { Cookie } from '../../../servlet/http/Cookie.js';
import { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { formatSetCookie, parseSetCookie } from '../../../servlet/internal/cookies.js';
import { formatHttpDate } from '../../../servlet/internal/httpDates.js';
import { HeaderTable } from './internal/HeaderTable.js';

class ContentSink extends ServletOutputStream {
  readonly #write: (bytes: Buffer) => void;
  readonly #flush: () => void;

  constructor(write: (bytes: Buffer) => void, flush: () => void) {
    super();
    this.#write = write;
    this.#flush = flush;
  }

  protected writeChunk(bytes: Buffer): void {
    this.#write(Buffer.from(bytes));
  }

  override flush(): void {
    this.#flush();
  }

  override close(): void {
    this.#flush();
  }
}

/** A response that keeps all that is written to it. As in Spring's, headers can still be set after the commit. */
@Implements(HttpServletResponse)
export class MockHttpServletResponse implements HttpServletResponse {
  readonly #headers = new HeaderTable();
  readonly #hooks = new CommitHooks();
  readonly #out = new ContentSink(
    (bytes) => this.#append(bytes),
    () => this.flushBuffer(),
  );
  readonly #includedUrls: string[] = [];
  #contentType = new ContentType();
  #writer: PrintWriter | null = null;
  #chunks: Buffer[] = [];
  #size = 0;
  #bufferSize = 4096;
  #committed = false;
  #status = 200;
  #errorMessage: string | null = null;
  #forwardedUrl: string | null = null;
  #locale = defaultLocale();

  /** Unless one is set: UTF-8 for JSON, and otherwise ISO-8859-1. */
  getCharacterEncoding(): string {
    return this.#contentType.charset ?? (/[/+]json\b/i.test(this.getContentType() ?? '') ? 'UTF-8' : 'ISO-8859-1');
  }

  setCharacterEncoding(charset: string | null): void {
    this.#contentType.setCharset(charset);
    this.#headers.set('Content-Type', this.getContentType());
  }

  getContentType(): string | null {
    return this.#contentType.toHeader();
  }

  setContentType(type: string | null): void {
    this.#contentType.set(type, true);
    this.#headers.set('Content-Type', this.getContentType());
  }

  getOutputStream(): ServletOutputStream {
    return this.#out;
  }

  getWriter(): PrintWriter {
    return (this.#writer ??= new PrintWriter(this.#out, this.getCharacterEncoding()));
  }

  getContentAsByteArray(): Buffer {
    return Buffer.concat(this.#chunks);
  }

  /** The response's own charset wins over the argument. */
  getContentAsString(fallbackCharset?: string): string {
    return decodeText(this.getContentAsByteArray(), this.#contentType.charset ?? fallbackCharset ?? this.getCharacterEncoding());
  }

  getContentLength(): number {
    return Number(this.getHeader('Content-Length') ?? 0);
  }

  setContentLength(length: number): void {
    this.#headers.set('Content-Length', String(length));
  }

  setContentLengthLong(length: number): void {
    this.setContentLength(length);
  }

  getBufferSize(): number {
    return this.#bufferSize;
  }

  setBufferSize(size: number): void {
    this.#bufferSize = size;
  }

  flushBuffer(): void {
    this.setCommitted(true);
  }

  resetBuffer(): void {
    this.#requireUncommitted('reset');
    this.#chunks = [];
    this.#size = 0;
  }

  reset(): void {
    this.resetBuffer();
    this.#headers.clear();
    this.#contentType = new ContentType();
    this.#writer = this.#errorMessage = null;
    this.#status = 200;
  }

  isCommitted(): boolean {
    return this.#committed && !this.#hooks.isCaller();
  }

  /** Committing runs the `beforeCommit` hooks. */
  setCommitted(committed: boolean): void {
    if (this.#hooks.isCaller()) return;
    if (committed) void this.#hooks.run();
    this.#committed = committed;
  }

  beforeCommit(hook: () => Awaitable<void>): void {
    this.#hooks.add(hook);
  }

  /** @internal Ends the request: runs and awaits the hooks that are left. */
  async complete(): Promise<void> {
    await this.#hooks.pending;
    await this.#hooks.run();
    if (this.#hooks.failure) throw this.#hooks.failure;
  }

  getLocale(): Intl.Locale {
    return this.#locale;
  }

  setLocale(locale: Intl.Locale): void {
    this.#locale = locale;
    this.#headers.set('Content-Language', locale.toString());
  }

  addCookie(cookie: Cookie): void {
    this.addHeader('Set-Cookie', formatSetCookie(cookie));
  }

  /** Those of the Set-Cookie headers, however they were added. */
  getCookies(): Cookie[] {
    return this.getHeaders('Set-Cookie').map((header) => parseSetCookie(header));
  }

  /** The first of that name. */
  getCookie(name: string): Cookie | null {
    return this.getCookies().find((each) => each.getName() === name) ?? null;
  }

  containsHeader(name: string): boolean {
    return this.getHeader(name) !== null;
  }

  getHeader(name: string): string | null {
    return this.#headers.first(name);
  }

  getHeaders(name: string): string[] {
    return this.#headers.all(name);
  }

  getHeaderNames(): string[] {
    return this.#headers.names();
  }

  getDateHeader(name: string): number {
    return this.#headers.date(name);
  }

  setHeader(name: string, value: string | null): void {
    if (equalsIgnoreAsciiCase(name, 'Content-Type')) this.setContentType(value);
    else this.#headers.set(name, value ?? null);
  }

  addHeader(name: string, value: string | null): void {
    if (value == null) return;
    if (/^content-(type|length)$/i.test(name)) this.setHeader(name, value);
    else this.#headers.add(name, value);
  }

  setDateHeader(name: string, millis: number): void {
    this.setHeader(name, formatHttpDate(millis));
  }

  addDateHeader(name: string, millis: number): void {
    this.addHeader(name, formatHttpDate(millis));
  }

  setIntHeader(name: string, value: number): void {
    this.setHeader(name, String(value));
  }

  addIntHeader(name: string, value: number): void {
    this.addHeader(name, String(value));
  }

  encodeURL(url: string): string {
    return url;
  }

  encodeRedirectURL(url: string): string {
    return url;
  }

  getStatus(): number {
    return this.#status;
  }

  setStatus(status: number): void {
    if (!this.isCommitted()) this.#status = status;
  }

  /** No error page is rendered. */
  sendError(status: number, message: string | null = null): void {
    this.#requireUncommitted('sendError');
    this.setCommitted(true);
    this.#status = status;
    this.#errorMessage = message;
  }

  getErrorMessage(): string | null {
    return this.#errorMessage;
  }

  sendRedirect(location: string, clearBuffer?: boolean): void;
  sendRedirect(location: string, status: number, clearBuffer?: boolean): void;
  sendRedirect(location: string, second?: number | boolean, clearBuffer = second !== false): void {
    this.#requireUncommitted('sendRedirect');
    Assert.notNull(location, 'sendRedirect needs a location');
    if (clearBuffer) this.resetBuffer();
    this.setCommitted(true);
    this.#status = typeof second === 'number' ? second : 302;
    this.setHeader('Location', location);
  }

  /** The Location header, as it was given. */
  getRedirectedUrl(): string | null {
    return this.getHeader('Location');
  }

  getForwardedUrl(): string | null {
    return this.#forwardedUrl;
  }

  setForwardedUrl(url: string | null): void {
    this.#forwardedUrl = url;
  }

  /** The only one; several are an error. */
  getIncludedUrl(): string | null {
    Assert.state(this.#includedUrls.length <= 1, 'Several URLs were included. Use getIncludedUrls().');
    return this.#includedUrls[0] ?? null;
  }

  getIncludedUrls(): string[] {
    return [...this.#includedUrls];
  }

  addIncludedUrl(url: string): void {
    this.#includedUrls.push(url);
  }

  #append(bytes: Buffer): void {
    this.#chunks.push(bytes);
    this.#size += bytes.length;
    if (this.#bufferSize > 0 && this.#size > this.#bufferSize) this.flushBuffer();
  }

  #requireUncommitted(action: string): void {
    Assert.state(!this.isCommitted(), `The response is committed, so it is too late to ${action}`);
  }
}
