import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Awaitable } from '../../lang/Awaitable.js';
import { IOException } from '../../lang/Exceptions.js';
import { andThen, isPromise } from '../../lang/internal/awaitables.js';
import { encodeText, isUtf8 } from '../../lang/internal/charsets.js';
import { ServletOutputStream } from '../../servlet/ServletOutputStream.js';
import type { Exchange, HeaderList } from '../connector/connector.js';
import { ClientAbortException } from '../connector/ConnectorExceptions.js';
import { CommitHooks } from './CommitHooks.js';
import { logger } from './logger.js';

/** What precedes the body. */
export interface ResponseHead {
  getStatus(): number;
  /** Called once, as the head is sent. */
  finalHeaders(): HeaderList;
}

export const DEFAULT_BUFFER_SIZE = 8192;
/** A larger body is streamed even when it is complete, so that a shutdown can wait for its reader. */
const MAX_WHOLE = 256 * 1024;

/**
 * A response's buffer and its way to the client. Nothing leaves before the hooks have settled, and the last bytes wait for
 * `finish`, so that a client never acts on an answer whose filters have yet to unwind.
 */
export class ResponseBody extends ServletOutputStream {
  readonly hooks = new CommitHooks();
  bufferSize = DEFAULT_BUFFER_SIZE;
  /** As in Tomcat, a writer hands its text over in blocks, so it fills the buffer later than a stream does. */
  usesWriter = false;
  contentLength = -1;
  /** As the application sees it. */
  committed = false;
  /** Whether the application let bytes go. A redirect, an error, a forward or a reached length commits without that. */
  released = false;
  /** Whether further output is dropped. */
  closed = false;
  /** Whether the connector has the head. */
  begun = false;
  /** When the present wait for a slow reader began, or zero. */
  stalledSince = 0;
  /** When streamed bytes were last handed to the connector. */
  lastSent = 0;
  readonly #exchange: Exchange;
  readonly #head: ResponseHead;
  #chunks: Buffer[] | null = null;
  /** UTF-8 text that follows the chunks. */
  #text = '';
  /** Its size in bytes, or -1 until that is asked for. */
  #textSize = 0;
  /** Bytes in the chunks. */
  #buffered = 0;
  #sent = 0;
  #scheduled = false;
  #ended = false;
  #done = false;

  constructor(exchange: Exchange, head: ResponseHead) {
    super();
    this.#exchange = exchange;
    this.#head = head;
  }

  get isEmpty(): boolean {
    return this.#sent + this.#buffered + this.#text.length === 0;
  }

  /** Whether the application has closed the stream, or written all that it declared. */
  get isComplete(): boolean {
    return this.#ended || this.#isBodiless();
  }

  override writeText(text: string, charset: string): void {
    if (this.closed) return;
    if (!isUtf8(charset)) return this.#keep(encodeText(text, charset));
    this.#text += text;
    this.#textSize = -1;
    this.#afterWrite();
  }

  protected writeChunk(bytes: Buffer): void {
    if (!this.closed) this.#keep(Buffer.from(bytes));
  }

  override flush(): void {
    if (this.#ended) this.released = true;
    if (this.closed) return;
    this.#release();
    this.#pumpSoon();
  }

  override close(): void {
    if (this.#ended) this.released = true;
    if (this.closed) return;
    this.closed = this.#ended = true;
    this.#release();
  }

  override drain(): Awaitable<void> {
    if (this.hooks.pending && !this.hooks.isCaller()) return this.hooks.pending.then(() => this.drain());
    if (this.hooks.failure)
      throw new IOException('The response is withheld, since a beforeCommit hook failed', this.hooks.failure);
    if (this.#exchange.aborted) throw new ClientAbortException('The client went away before the response was written');
    if (this.#scheduled) this.#pump();
    if (this.#done) throw new ClientAbortException('The response is complete, and takes no more output');
    if (this.begun) return this.#awaitReader();
    // With no body to send there is no backpressure, and a loop of writes must not starve other requests.
    return this.released && this.#isBodiless() ? nextTurn() : undefined;
  }

  setLength(length: number): void {
    this.contentLength = length;
    this.#endAtLength();
  }

  /** Commits, and drops further output, but lets nothing go: an error page may yet replace it. */
  suspend(): Promise<void> | null {
    this.committed = this.closed = true;
    return this.hooks.run();
  }

  discard(): void {
    this.#chunks = null;
    this.#text = '';
    this.#buffered = this.#textSize = 0;
  }

  /** Starts afresh for an error page. Only before `begun`. */
  reopen(): void {
    this.discard();
    this.committed = this.released = this.closed = this.#ended = false;
    this.contentLength = -1;
    this.#sent = 0;
    this.hooks.failure = null;
  }

  /** Sends all that is left. The hooks have run. */
  finish(): Awaitable<void> {
    if (this.#done) return;
    this.committed = this.closed = true;
    if (!this.begun && (this.#isBodiless() || this.#isWhole())) return this.#sendAtOnce();
    if (!this.begun && this.contentLength < 0) this.contentLength = this.#size();
    this.#send();
    this.#done = true;
    return andThen(this.#awaitReader(), () => this.#exchange.end());
  }

  /** Sends what was let go, and closes the connection, so that the client sees that the rest is missing. */
  breakOff(): void {
    this.#pump();
    if (!this.#done) this.#exchange.abort();
    this.abandon();
  }

  /** Someone else answers the exchange. */
  abandon(): void {
    this.committed = this.closed = this.#done = true;
    this.discard();
  }

  #keep(bytes: Buffer): void {
    this.#encodeText();
    (this.#chunks ??= []).push(bytes);
    this.#buffered += bytes.length;
    this.#afterWrite();
  }

  #encodeText(): void {
    if (this.#text === '') return;
    const bytes = Buffer.from(this.#text);
    this.#text = '';
    this.#textSize = 0;
    (this.#chunks ??= []).push(bytes);
    this.#buffered += bytes.length;
  }

  #size(): number {
    if (this.#textSize < 0) this.#textSize = Buffer.byteLength(this.#text);
    return this.#sent + this.#buffered + this.#textSize;
  }

  #afterWrite(): void {
    this.#endAtLength();
    const room = this.usesWriter ? DEFAULT_BUFFER_SIZE - (this.bufferSize % DEFAULT_BUFFER_SIZE) : 0;
    if (this.#buffered + this.#text.length > this.bufferSize + room) this.flush();
  }

  #endAtLength(): void {
    if (this.contentLength <= 0 || this.#size() < this.contentLength) return;
    this.#ended = true;
    void this.suspend();
  }

  #release(): void {
    this.committed = this.released = true;
    void this.hooks.run();
  }

  /** The first bytes wait for this turn's end: if the request ends by then, the response goes in one piece. */
  #pumpSoon(): void {
    if (this.begun) return this.#pump();
    if (this.#scheduled) return;
    this.#scheduled = true;
    (this.hooks.pending ?? Promise.resolve())
      .then(() => this.#pump())
      .catch((failure: unknown) => logger.error('A response could not be sent', failure));
  }

  #pump(): void {
    this.#scheduled = false;
    if (this.#done || !this.released || this.hooks.running || this.hooks.failure) return;
    const complete = this.contentLength >= 0 && this.#size() >= this.contentLength;
    if (this.#isBodiless()) this.#discardCounted();
    else if (!complete) this.#send();
  }

  /** A response with no body has only its head to send, and that waits for `finish`. */
  #discardCounted(): void {
    this.#sent = this.#size();
    this.discard();
  }

  #send(): void {
    if (!this.begun) this.#exchange.begin(this.#head.getStatus(), this.#head.finalHeaders(), this.contentLength);
    this.begun = true;
    this.lastSent = Date.now();
    const bytes = this.#takeBytes();
    this.#sent += bytes.length;
    if (bytes.length > 0) this.#exchange.write(bytes);
  }

  /** Empties the buffer. What exceeds a declared length is dropped. */
  #takeBytes(): Buffer {
    this.#encodeText();
    const chunks = this.#chunks ?? [];
    const bytes = chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks);
    this.discard();
    const room = this.contentLength - this.#sent;
    return this.contentLength >= 0 && bytes.length > room ? bytes.subarray(0, room) : bytes;
  }

  #isBodiless(): boolean {
    const status = this.#head.getStatus();
    return status === 204 || status === 205 || status === 304 || this.#exchange.method === 'HEAD';
  }

  #isWhole(): boolean {
    return this.#buffered + this.#text.length <= MAX_WHOLE && (this.contentLength < 0 || this.#size() === this.contentLength);
  }

  #sendAtOnce(): void {
    this.#done = true;
    const status = this.#head.getStatus();
    const headers = this.#head.finalHeaders();
    if (!this.#isBodiless()) return this.#exchange.send(status, headers, this.#chunks === null ? this.#text : this.#takeBytes());
    if (status === 204 || status === 304) return this.#exchange.sendHead(status, headers, -1);
    // A HEAD that wrote nothing says nothing of what a GET would send.
    const length = this.contentLength >= 0 ? this.contentLength : this.#size() || -1;
    this.#exchange.sendHead(status, headers, status === 205 ? 0 : length);
  }

  #awaitReader(): Awaitable<void> {
    const caughtUp = this.#exchange.drain();
    if (!isPromise(caughtUp)) return;
    this.stalledSince = Date.now();
    return caughtUp.finally(() => (this.stalledSince = 0));
  }
}
