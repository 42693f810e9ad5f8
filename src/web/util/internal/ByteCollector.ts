import { appendChunk } from '../../../lang/internal/appendChunk.js';

/** Bytes gathered in memory. */
export class ByteCollector {
  #chunks: Buffer[] = [];
  #size = 0;

  get size(): number {
    return this.#size;
  }

  /** Keeps a copy. */
  add(bytes: Uint8Array): void {
    appendChunk(this.#chunks, Buffer.from(bytes));
    this.#size += bytes.length;
  }

  /** Gives a copy. */
  toBuffer(): Buffer {
    return Buffer.concat(this.#chunks, this.#size);
  }

  clear(): void {
    this.#chunks = [];
    this.#size = 0;
  }
}
