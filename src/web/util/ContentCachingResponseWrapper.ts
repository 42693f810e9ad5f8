import { Assert } from '../../lang/Assert.js';
import { equalsIgnoreAsciiCase } from '../../lang/internal/ascii.js';
import { InputStream } from '../../lang/io/InputStream.js';
import { PrintWriter } from '../../lang/io/PrintWriter.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import { HttpServletResponseWrapper } from '../../servlet/http/HttpServletResponseWrapper.js';
import { ServletOutputStream } from '../../servlet/ServletOutputStream.js';
import { ByteCollector } from './internal/ByteCollector.js';

const CONTENT_LENGTH = 'Content-Length';
const isLength = (name: string): boolean => equalsIgnoreAsciiCase(name, CONTENT_LENGTH);

/** Holds the whole body in memory. Nothing of it is sent until `copyBodyToResponse` is called. */
export class ContentCachingResponseWrapper extends HttpServletResponseWrapper {
  readonly #content = new ByteCollector();
  #length: number | null = null;
  #stream: ServletOutputStream | null = null;
  #writer: PrintWriter | null = null;

  override sendError(status: number, ...message: [(string | null)?]): void {
    this.copyBodyToResponse(false);
    if (this.isCommitted()) super.setStatus(status);
    else super.sendError(status, ...message);
  }

  override sendRedirect(location: string, ...rest: [(number | boolean)?, boolean?]): void {
    this.copyBodyToResponse(false);
    super.sendRedirect(location, ...(rest as [number, boolean?]));
  }

  override getOutputStream(): ServletOutputStream {
    if (this.#stream === null) {
      // Claims the real stream, so that writing past this wrapper with its writer fails at once.
      super.getOutputStream();
      this.#stream = new CollectingStream(this.#content);
    }
    return this.#stream;
  }

  override getWriter(): PrintWriter {
    return (this.#writer ??= new PrintWriter(new CollectingStream(this.#content), this.getCharacterEncoding()));
  }

  /** Does nothing, since the body is held back. */
  override flushBuffer(): void {}

  override setContentLength(length: number): void {
    this.#length = length;
  }

  override setContentLengthLong(length: number): void {
    this.#length = length;
  }

  override containsHeader(name: string): boolean {
    return (this.#length !== null && isLength(name)) || super.containsHeader(name);
  }

  override setHeader(name: string, value: string | null): void {
    if (isLength(name)) this.#keepLength(value);
    else super.setHeader(name, value);
  }

  override addHeader(name: string, value: string | null): void {
    if (isLength(name)) this.#keepLength(value);
    else super.addHeader(name, value);
  }

  override setIntHeader(name: string, value: number): void {
    if (isLength(name)) this.#length = value;
    else super.setIntHeader(name, value);
  }

  override addIntHeader(name: string, value: number): void {
    if (isLength(name)) this.#length = value;
    else super.addIntHeader(name, value);
  }

  override getHeader(name: string): string | null {
    return this.#length !== null && isLength(name) ? String(this.#length) : super.getHeader(name);
  }

  override getHeaders(name: string): string[] {
    return this.#length !== null && isLength(name) ? [String(this.#length)] : super.getHeaders(name);
  }

  override getHeaderNames(): string[] {
    const names = super.getHeaderNames();
    return this.#length === null || names.some(isLength) ? names : [...names, CONTENT_LENGTH];
  }

  /** Does nothing: the buffer grows as it must. */
  override setBufferSize(_size: number): void {}

  override resetBuffer(): void {
    this.#content.clear();
  }

  override reset(): void {
    super.reset();
    this.#content.clear();
    this.#length = null;
  }

  getContentAsByteArray(): Buffer {
    return this.#content.toBuffer();
  }

  getContentInputStream(): InputStream {
    return InputStream.from(this.#content.toBuffer());
  }

  getContentSize(): number {
    return this.#content.size;
  }

  /** Sends what is held. Unless `complete` is false, that is the whole body: its length is set, and it is flushed. */
  copyBodyToResponse(complete = true): void {
    if (this.#content.size === 0) return;
    const raw = this.getResponse() as HttpServletResponse;
    const length = complete ? this.#content.size : this.#length;
    if (length !== null && !raw.isCommitted()) {
      if (raw.getHeader('Transfer-Encoding') === null) raw.setContentLength(length);
      this.#length = null;
    }
    raw.getOutputStream().write(this.#content.toBuffer());
    this.#content.clear();
    if (complete) super.flushBuffer();
  }

  #keepLength(value: string | null): void {
    Assert.isTrue(value === null || /^\d+$/.test(value), 'Content-Length must be a whole number');
    this.#length = value === null ? null : Number(value);
  }
}

class CollectingStream extends ServletOutputStream {
  readonly #content: ByteCollector;

  constructor(content: ByteCollector) {
    super();
    this.#content = content;
  }

  protected writeChunk(bytes: Buffer): void {
    this.#content.add(bytes);
  }
}
