import { Writable } from 'node:stream';
import type { Awaitable } from '../Awaitable.js';
import { encodeText } from '../internal/charsets.js';

/** A sink for bytes. Writes never wait: to send much, `await drain()` between them, or pipe into `toWritable()`. */
export abstract class OutputStream {
  /** Takes the bytes. The caller may reuse them afterwards, so copy what is kept. */
  protected abstract writeChunk(bytes: Buffer): void;

  /** Writes one byte, or part of an array. */
  write(bytes: Uint8Array | number, offset = 0, length?: number): void {
    const all = typeof bytes === 'number' ? Buffer.of(bytes) : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    this.writeChunk(all.subarray(offset, length === undefined ? undefined : offset + length));
  }

  writeText(text: string, charset: string): void {
    this.write(encodeText(text, charset));
  }

  /** Settles when the destination can take more; rejects if it is gone. */
  drain(): Awaitable<void> {}

  /** Sends on what is buffered, if anything is. */
  flush(): void {}

  /** Ends the output, where the destination needs that. */
  close(): void {}

  /** A Node stream that writes here with backpressure, and closes this stream when it ends. */
  toWritable(): Writable {
    const attempt = (action: () => Awaitable<void>, done: (failure?: Error) => void): void => {
      new Promise<void>((resolve) => resolve(action())).then(() => done(), done);
    };
    const write = (chunk: Buffer): Awaitable<void> => {
      this.write(chunk);
      return this.drain();
    };
    return new Writable({
      write: (chunk: Buffer, _encoding, done) => attempt(() => write(chunk), done),
      final: (done) => attempt(() => this.close(), done),
    });
  }
}
