import type { Awaitable } from '../../../lang/Awaitable.js';
import { appendChunk } from '../../../lang/internal/appendChunk.js';
import { clientAbort, handled, Waiter } from '../waiter.js';
import type { NativeResponse } from './native.js';

const HIGH_WATER_MARK = 256 * 1024;

/** A request's body. uWebSockets.js pushes it at once, so it is queued, and the socket is paused while the queue is full. */
export class UwsBody {
  readonly #chunks: Buffer[] = [];
  readonly #arrival = new Waiter();
  readonly #wakesLate: boolean;
  #native: NativeResponse | null;
  #wakeDue = false;
  #queued = 0;
  #ended = false;
  #paused = false;

  /** With `wakesLate`, a reader goes on only once the native parser has returned. */
  constructor(native: NativeResponse, wakesLate: boolean) {
    this.#wakesLate = wakesLate;
    this.#native = native;
    native.onData((chunk, isLast) => this.#receive(chunk, isLast));
  }

  /** Also true of a body that ended while paused, since that pause lasts until the response ends. */
  get arriving(): boolean {
    return !this.#ended || this.#paused;
  }

  get paused(): boolean {
    return this.#paused;
  }

  read(): Awaitable<Buffer | null> {
    const chunk = this.#chunks.shift();
    if (chunk) {
      this.#queued -= chunk.length;
      // Resuming also starts the idle timer, which must not run while a complete request is being answered.
      if (this.#queued === 0 && !this.#ended) this.#resume();
      return chunk;
    }
    if (this.#ended) return null;
    if (!this.#native) throw clientAbort();
    return handled(this.#arrival.wait().then(() => this.read()));
  }

  /** The response is about to end: what still arrives is dropped, and the connection can take its next request. */
  release(): void {
    this.#resume();
    this.detach();
  }

  /** The native response may no longer be used. */
  detach(): void {
    this.#native = null;
    this.#arrival.wake();
  }

  #receive(chunk: ArrayBuffer, isLast: boolean): void {
    if (!this.#native) return;
    if (chunk.byteLength > 0) {
      // The native memory is reused once this callback returns.
      appendChunk(this.#chunks, Buffer.from(new Uint8Array(chunk)));
      this.#queued += chunk.byteLength;
    }
    this.#ended = isLast;
    if (this.#queued > HIGH_WATER_MARK && !isLast) {
      this.#paused = true;
      this.#native.pause();
    }
    if (this.#wakesLate) this.#wakeLate();
    else this.#arrival.wake();
  }

  #wakeLate(): void {
    if (this.#wakeDue) return;
    this.#wakeDue = true;
    setImmediate(() => {
      this.#wakeDue = false;
      this.#arrival.wake();
    });
  }

  #resume(): void {
    if (this.#paused) this.#native?.resume();
    this.#paused = false;
  }
}
