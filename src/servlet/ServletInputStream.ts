import { InputStream } from '../lang/io/InputStream.js';

/** The body of a request. A subclass supplies `readChunk` and `isFinished`. */
export abstract class ServletInputStream extends InputStream {
  /** Whether every byte has been read. */
  abstract isFinished(): boolean;

  /** Reads up to and including a line feed, and gives the number of bytes, or -1 at the end. */
  async readLine(target: Uint8Array, offset: number, length: number): Promise<number> {
    for (let count = 0; count < length;) {
      const byte = await this.read();
      if (byte < 0) return count > 0 ? count : -1;
      target[offset + count++] = byte;
      if (byte === 0x0a) return count;
    }
    return Math.max(0, length);
  }
}
