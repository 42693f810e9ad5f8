import { decodeText, encodeText } from '../../lang/internal/charsets.js';
import { BufferedReader } from '../../lang/io/BufferedReader.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import { HttpServletRequestWrapper } from '../../servlet/http/HttpServletRequestWrapper.js';
import { ServletInputStream } from '../../servlet/ServletInputStream.js';
import { ByteCollector } from './internal/ByteCollector.js';
import { percentEncode } from './internal/uris.js';

/** Keeps a copy of what others read of the body. It reads nothing itself, and does not let the body be read twice. */
export class ContentCachingRequestWrapper extends HttpServletRequestWrapper {
  readonly #content = new ByteCollector();
  readonly #limit: number;
  #overflowed = false;
  #stream: ServletInputStream | null = null;
  #reader: BufferedReader | null = null;

  /** Keeps at most `cacheLimit` bytes; 0 is no limit. */
  constructor(request: HttpServletRequest, cacheLimit = 0) {
    super(request);
    this.#limit = cacheLimit > 0 ? cacheLimit : Infinity;
  }

  override getInputStream(): ServletInputStream {
    return (this.#stream ??= new WatchedStream(super.getInputStream(), (chunk) => this.#keep(chunk)));
  }

  /** ISO-8859-1 where the request names none. */
  override getCharacterEncoding(): string {
    return super.getCharacterEncoding() ?? 'ISO-8859-1';
  }

  override getReader(): BufferedReader {
    return (this.#reader ??= new BufferedReader(this.getInputStream(), this.getCharacterEncoding()));
  }

  override getParameter(name: string): string | null {
    this.#keepForm();
    return super.getParameter(name);
  }

  override getParameterMap(): ReadonlyMap<string, string[]> {
    this.#keepForm();
    return super.getParameterMap();
  }

  override getParameterNames(): string[] {
    this.#keepForm();
    return super.getParameterNames();
  }

  override getParameterValues(name: string): string[] | null {
    this.#keepForm();
    return super.getParameterValues(name);
  }

  /** What has been read so far. A form that was read as parameters is written out again from them. */
  getContentAsByteArray(): Buffer {
    return this.#content.toBuffer();
  }

  getContentAsString(): string {
    return decodeText(this.#content.toBuffer(), this.getCharacterEncoding());
  }

  /** Called once, when more is read than is kept. Throw here to fail that read. */
  protected handleContentOverflow(_cacheLimit: number): void {}

  #keep(chunk: Buffer): void {
    if (this.#overflowed) return;
    const room = this.#limit - this.#content.size;
    this.#content.add(chunk.length > room ? chunk.subarray(0, room) : chunk);
    this.#overflowed = chunk.length > room;
    if (this.#overflowed) this.handleContentOverflow(this.#limit);
  }

  #keepForm(): void {
    if (
      this.#content.size > 0 ||
      this.getMethod() !== 'POST' ||
      !this.getContentType()?.includes('application/x-www-form-urlencoded')
    )
      return;
    const charset = this.getCharacterEncoding();
    const escape = (text: string): string => percentEncode(text, /[^\w.* -]+/gu, charset).replaceAll(' ', '+');
    const pairs = [...super.getParameterMap()].flatMap(([name, values]) =>
      values.map((value) => `${escape(name)}=${escape(value)}`),
    );
    this.#content.add(encodeText(pairs.join('&'), 'UTF-8'));
  }
}

class WatchedStream extends ServletInputStream {
  readonly #source: ServletInputStream;
  readonly #chunks: AsyncIterator<Buffer>;
  readonly #watch: (chunk: Buffer) => void;

  constructor(source: ServletInputStream, watch: (chunk: Buffer) => void) {
    super();
    this.#source = source;
    this.#chunks = source[Symbol.asyncIterator]();
    this.#watch = watch;
  }

  protected async readChunk(): Promise<Buffer | null> {
    const next = await this.#chunks.next();
    if (next.done) return null;
    this.#watch(next.value);
    return next.value;
  }

  isFinished(): boolean {
    return this.available() === 0 && this.#source.isFinished();
  }

  override close(): void {
    super.close();
    this.#source.close();
  }
}
