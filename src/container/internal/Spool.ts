import { randomUUID } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { type FileHandle, open, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { appendChunk } from '../../lang/internal/appendChunk.js';

/** Bytes that are kept until the request ends: in memory up to a threshold, and past it in a file that only we can read. */
export class Spool implements AsyncIterable<Buffer> {
  size = 0;
  readonly #folder: string;
  readonly #threshold: number;
  #chunks: Buffer[] = [];
  #file: string | null = null;
  #handle: FileHandle | null = null;

  constructor(folder: string, threshold: number) {
    this.#folder = folder;
    this.#threshold = threshold;
  }

  get sizeInMemory(): number {
    return this.size > this.#threshold ? 0 : this.size;
  }

  add(chunk: Buffer): void {
    appendChunk(this.#chunks, chunk);
    this.size += chunk.length;
  }

  /** Moves what was added to the file, if the threshold is passed. */
  async spill(): Promise<void> {
    if (this.size <= this.#threshold || this.#chunks.length === 0) return;
    this.#file ??= join(this.#folder, `vernal-upload-${randomUUID()}.tmp`);
    this.#handle ??= await open(this.#file, 'wx', 0o600);
    await this.#handle.appendFile(Buffer.concat(this.#chunks.splice(0)));
  }

  /** Nothing more will be spilled. */
  async close(): Promise<void> {
    const handle = this.#handle;
    this.#handle = null;
    await handle?.close();
  }

  /** The content of a spool that never spills. */
  bytes(): Buffer {
    return Buffer.concat(this.#chunks);
  }

  async delete(): Promise<void> {
    this.#chunks = [];
    await this.close();
    if (this.#file !== null) await rm(this.#file, { force: true });
  }

  async *[Symbol.asyncIterator](): AsyncIterator<Buffer> {
    if (this.#file !== null) yield* createReadStream(this.#file);
    yield* this.#chunks;
  }
}
