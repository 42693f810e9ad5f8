import { createDecoder } from '../internal/charsets.js';
import type { InputStream } from './InputStream.js';

/** Reads a stream as text. `for await` gives it in pieces, and `lines()` by line. */
export class BufferedReader implements AsyncIterable<string> {
  readonly #source: InputStream;
  readonly #chunks: AsyncIterator<Buffer>;
  readonly #decoder: ReturnType<typeof createDecoder>;
  #unread = '';
  #ended = false;
  #afterCarriageReturn = false;

  constructor(source: InputStream, charset = 'UTF-8') {
    this.#source = source;
    this.#chunks = source[Symbol.asyncIterator]();
    this.#decoder = createDecoder(charset);
  }

  /** The next line without its CR, LF or CR LF, or null at the end. */
  async readLine(): Promise<string | null> {
    let line: string | null = null;
    for (let text = await this.#take(); text !== null; text = await this.#take()) {
      const end = text.search(/[\r\n]/);
      line = (line ?? '') + (end < 0 ? text : text.slice(0, end));
      if (end >= 0) {
        this.#afterCarriageReturn = text[end] === '\r';
        this.#unread = text.slice(end + 1);
        break;
      }
    }
    return line;
  }

  async *lines(): AsyncIterable<string> {
    for (let line = await this.readLine(); line !== null; line = await this.readLine()) yield line;
  }

  /** All the text that is left. */
  async readAllAsString(): Promise<string> {
    let all = '';
    for await (const text of this) all += text;
    return all;
  }

  close(): void {
    this.#source.close();
  }

  async *[Symbol.asyncIterator](): AsyncIterator<string> {
    for (let text = await this.#take(); text !== null; text = await this.#take()) yield text;
  }

  async #take(): Promise<string | null> {
    let text = this.#unread;
    this.#unread = '';
    for (;;) {
      if (text !== '' && this.#afterCarriageReturn) {
        this.#afterCarriageReturn = false;
        if (text.startsWith('\n')) text = text.slice(1);
      }
      if (text !== '') return text;
      if (this.#ended) return null;
      const next = await this.#chunks.next();
      this.#ended = next.done === true;
      text = next.done ? (this.#decoder.end() ?? '') : this.#decoder.write(next.value);
    }
  }
}
