import type { Awaitable } from '../Awaitable.js';
import { requireCharset } from '../internal/charsets.js';
import type { OutputStream } from './OutputStream.js';

/** Writes text to a stream, in one character encoding. Lines end with LF. */
export class PrintWriter {
  readonly #out: OutputStream;
  readonly #charset: string;

  constructor(out: OutputStream, charset = 'UTF-8') {
    this.#out = out;
    this.#charset = requireCharset(charset);
  }

  /** Writes text, part of it, or the character with that code. */
  write(text: string | number, offset = 0, length?: number): void {
    const whole = typeof text === 'number' ? String.fromCharCode(text) : text;
    this.#out.writeText(length === undefined ? whole.slice(offset) : whole.slice(offset, offset + length), this.#charset);
  }

  print(value: unknown): void {
    this.write(String(value));
  }

  println(value: unknown = ''): void {
    this.write(`${String(value)}\n`);
  }

  append(text: string | null): this {
    this.write(String(text));
    return this;
  }

  /** Settles when the destination can take more; rejects if it is gone. */
  drain(): Awaitable<void> {
    return this.#out.drain();
  }

  flush(): void {
    this.#out.flush();
  }

  close(): void {
    this.#out.close();
  }
}
