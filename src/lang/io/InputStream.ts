import { Readable } from 'node:stream';
import type { Awaitable } from '../Awaitable.js';
import { appendChunk } from '../internal/appendChunk.js';
import type { OutputStream } from './OutputStream.js';

/** A source of bytes. Reads give promises, and `for await` gives its chunks. A subclass supplies `readChunk`. */
export abstract class InputStream implements AsyncIterable<Buffer> {
  #unread: Buffer | null = null;

  /** A stream over bytes in memory, a Node stream or any other source of chunks. */
  static from(source: Uint8Array | AsyncIterable<Uint8Array>): InputStream {
    return new IteratedInputStream(source);
  }

  /** The next bytes, which the caller may keep, or null at the end and ever after. */
  protected abstract readChunk(): Awaitable<Buffer | null>;

  /** The next byte, or -1 at the end. */
  read(): Promise<number>;
  /** Fills part of `target`, and gives the number of bytes, or -1 at the end. */
  read(target: Uint8Array, offset?: number, length?: number): Promise<number>;
  async read(target?: Uint8Array, offset = 0, length = target ? target.length - offset : 1): Promise<number> {
    if (length === 0) return 0;
    const chunk = await this.#take(length);
    if (chunk === null) return -1;
    if (!target) return chunk.readUInt8(0);
    target.set(chunk, offset);
    return chunk.length;
  }

  readAllBytes(): Promise<Buffer> {
    return this.#gather(Infinity);
  }

  /** That many bytes, or fewer at the end. */
  readNBytes(length: number): Promise<Buffer>;
  readNBytes(target: Uint8Array, offset: number, length: number): Promise<number>;
  async readNBytes(target: Uint8Array | number, offset = 0, length = 0): Promise<Buffer | number> {
    if (typeof target === 'number') return this.#gather(target);
    const bytes = await this.#gather(length);
    target.set(bytes, offset);
    return bytes.length;
  }

  /** Copies the rest, no faster than `out` takes it, and gives the number of bytes. */
  async transferTo(out: OutputStream): Promise<number> {
    let total = 0;
    for await (const chunk of this) {
      out.write(chunk);
      total += chunk.length;
      await out.drain();
    }
    return total;
  }

  /** How many bytes are at hand, so that reading them needs no wait. */
  available(): number {
    return this.#unread?.length ?? 0;
  }

  /** Releases the source. */
  close(): void {
    this.#unread = null;
  }

  /** The rest, as a Node stream. */
  toReadable(): Readable {
    return Readable.from(this, { objectMode: false }).once('close', () => this.close());
  }

  async *[Symbol.asyncIterator](): AsyncIterator<Buffer> {
    for (let chunk = await this.#take(Infinity); chunk !== null; chunk = await this.#take(Infinity)) yield chunk;
  }

  async #gather(limit: number): Promise<Buffer> {
    const chunks: Buffer[] = [];
    for (let left = limit; left > 0;) {
      const chunk = await this.#take(left);
      if (chunk === null) break;
      appendChunk(chunks, chunk);
      left -= chunk.length;
    }
    return Buffer.concat(chunks);
  }

  async #take(limit: number): Promise<Buffer | null> {
    let chunk = this.#unread ?? (await this.readChunk());
    while (chunk?.length === 0) chunk = await this.readChunk();
    this.#unread = chunk !== null && chunk.length > limit ? chunk.subarray(limit) : null;
    return chunk !== null && this.#unread !== null ? chunk.subarray(0, limit) : chunk;
  }
}

class IteratedInputStream extends InputStream {
  readonly #source: Uint8Array | AsyncIterable<Uint8Array>;
  #chunks: Iterator<Uint8Array> | AsyncIterator<Uint8Array> | undefined;

  constructor(source: Uint8Array | AsyncIterable<Uint8Array>) {
    super();
    this.#source = source;
  }

  protected async readChunk(): Promise<Buffer | null> {
    this.#chunks ??= this.#source instanceof Uint8Array ? [this.#source].values() : this.#source[Symbol.asyncIterator]();
    const next = await this.#chunks.next();
    return next.done ? null : Buffer.from(next.value.buffer, next.value.byteOffset, next.value.length);
  }

  override close(): void {
    super.close();
    if (this.#source instanceof Readable) this.#source.destroy();
    else Promise.resolve(this.#chunks?.return?.()).catch(() => undefined);
    this.#chunks = [].values();
  }
}
