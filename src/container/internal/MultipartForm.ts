import { tmpdir } from 'node:os';
import { resolve } from 'node:path';
import type { Readable } from 'node:stream';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { decodeText, isSupportedCharset } from '../../lang/internal/charsets.js';
import { InvalidParameterException } from '../../servlet/InvalidParameterException.js';
import type { MultipartConfigElement } from '../../servlet/MultipartConfigElement.js';
import { parseParameterised } from './headerValues.js';
import { type Limits, orNone } from './Limits.js';
import { Spool } from './Spool.js';
import { UploadedPart } from './UploadedPart.js';

/** Less than this is not worth a file, whatever the configured threshold. */
const SMALL = 32 * 1024;
const MAX_PART_HEADERS = 8 * 1024;
const MAX_BOUNDARY = 200;

/** Reads a multipart body into its parts. It also keeps the bytes as they came, for a servlet that asks for those instead. */
export class MultipartForm {
  readonly parts: UploadedPart[] = [];
  readonly raw: Spool;
  /** Why the parts cannot be had. Reading stops there. */
  failure: InvalidParameterException | null = null;
  readonly #config: MultipartConfigElement;
  readonly #limits: Limits;
  readonly #folder: string;
  #partCount = 0;
  #fieldBytes = 0;

  constructor(config: MultipartConfigElement, limits: Limits) {
    this.#config = config;
    this.#limits = limits;
    this.#folder = resolve(tmpdir(), config.getLocation());
    this.raw = this.#fileSpool();
  }

  get sizeInMemory(): number {
    return this.#spools().reduce((sum, spool) => sum + spool.sizeInMemory, 0);
  }

  async load(boundary: string | undefined, length: number, read: () => Promise<Buffer | null>): Promise<void> {
    if (!boundary || boundary.length > MAX_BOUNDARY) return this.#fail(400, 'The multipart form has no usable boundary');
    this.#checkTotal(length);
    // Busboy's own splitter, since its form layer hides a part's headers and decodes fields too early.
    const { Dicer } = (await import('@fastify/busboy')).default as unknown as typeof import('@fastify/busboy');
    const splitter = new Dicer({ boundary, maxHeaderSize: MAX_PART_HEADERS } as { boundary: string });
    splitter.on('part', (part) => this.#receive(part));
    splitter.on('error', () => this.#fail(400, 'The multipart form ends before its closing boundary'));
    while (!this.failure) {
      const chunk = await read();
      if (chunk === null) break;
      this.raw.add(chunk);
      this.#checkTotal(this.raw.size);
      splitter.write(chunk);
      for (const spool of this.#spools()) await spool.spill();
    }
    splitter.end();
    await nextTurn();
    for (const spool of this.#spools()) await spool.close();
  }

  async delete(): Promise<void> {
    await Promise.all(this.#spools().map((spool) => spool.delete()));
  }

  #receive(stream: Readable): void {
    const { maxPartCount } = this.#limits;
    if (++this.#partCount > maxPartCount) this.#fail(413, `The form has more than ${maxPartCount} parts (maxPartCount)`);
    let part: UploadedPart | null = null;
    stream.on('error', () => undefined);
    stream.on('header', (headers: Record<string, string[]>) => (part = this.failure ? null : this.#open(headers)));
    // Bytes are copied as they are pushed: the splitter reuses its buffers, and the spools give the backpressure.
    stream.push = (chunk: Buffer | null): boolean => {
      if (chunk && part && !this.failure) this.#append(part, Buffer.from(chunk));
      return true;
    };
  }

  #open(raw: Record<string, string[]>): UploadedPart | null {
    const text = (bytes: string): string => Buffer.from(bytes, 'latin1').toString().trim();
    const headers = new Map(Object.entries(raw).map(([name, values]) => [name, values.map(text)]));
    if (Object.entries(raw).flat(2).join(': ').length >= MAX_PART_HEADERS - 4) {
      this.#fail(413, `The headers of a part are larger than ${MAX_PART_HEADERS} bytes`);
    }
    const { value, parameters } = parseParameterised(headers.get('content-disposition')?.[0] ?? '');
    const name = parameters.get('name');
    if (value !== 'form-data' || !name) return null;
    const fileName = decodeExtended(parameters.get('filename*')) ?? parameters.get('filename') ?? null;
    const content = fileName === null ? new Spool(this.#folder, Infinity) : this.#fileSpool();
    const part = new UploadedPart(name, fileName, headers, content, this.#folder);
    this.parts.push(part);
    return part;
  }

  #append(part: UploadedPart, chunk: Buffer): void {
    part.content.add(chunk);
    if (part.getSubmittedFileName() === null) this.#fieldBytes += chunk.length;
    const maxFileSize = orNone(this.#config.getMaxFileSize());
    const { maxFormSize } = this.#limits;
    if (part.getSize() > maxFileSize) this.#fail(413, `A part exceeds the size limit of ${maxFileSize} bytes (maxFileSize)`);
    if (this.#fieldBytes > maxFormSize) this.#fail(413, `The fields exceed the size limit of ${maxFormSize} bytes (maxFormSize)`);
  }

  #checkTotal(size: number): void {
    const limit = orNone(this.#config.getMaxRequestSize());
    if (size > limit) this.#fail(413, `The multipart form exceeds the size limit of ${limit} bytes (maxRequestSize)`);
  }

  #fail(status: number, message: string): void {
    this.failure ??= new InvalidParameterException(message, status);
  }

  #fileSpool(): Spool {
    return new Spool(this.#folder, Math.max(SMALL, this.#config.getFileSizeThreshold()));
  }

  #spools(): Spool[] {
    return [this.raw, ...this.parts.map((part) => part.content)];
  }
}

/** RFC 8187's `charset'language'escaped`. */
function decodeExtended(value: string | undefined): string | undefined {
  const [, charset, escaped] = /^([^']+)'[^']*'(.*)$/s.exec(value ?? '') ?? [];
  if (charset === undefined || escaped === undefined || !isSupportedCharset(charset)) return undefined;
  const bytes = escaped.replace(/%([0-9a-f]{2})/gi, (_escape, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  return decodeText(Buffer.from(bytes, 'latin1'), charset);
}
