import type { Awaitable } from '../../../lang/Awaitable.js';
import { IOException } from '../../../lang/Exceptions.js';
import { appendChunk } from '../../../lang/internal/appendChunk.js';
import { toError } from '../../../lang/internal/causesOf.js';
import { clientAbort, handled, Waiter } from '../waiter.js';
import type { NativeResponse } from './native.js';
import { Overflow } from './overflow.js';

const HIGH_WATER_MARK = 256 * 1024;
/** A pause does not always hold: what comes beyond this goes to a file. */
const MAX_QUEUED = 8 * 1024 * 1024;
/** Nor can it come before the first read, of up to 512 KiB. So past this in all, only small bodies wait in memory. */
const MAX_QUEUED_IN_ALL = 32 * 1024 * 1024;
const SMALL = 16 * 1024;

let inMemoryInAll = 0;

/** A request's body. uWebSockets.js pushes it at once, so it is queued, and the socket is paused while the queue is full. */
export class UwsBody {
  readonly #chunks: Buffer[] = [];
  readonly #arrival = new Waiter();
  #wakesLate: boolean;
  #native: NativeResponse | null;
  #overflow: Overflow | null = null;
  /** Why part of the body was dropped, so that it has no end to be read. */
  #loss: Error | null = null;
  #wakeDue = false;
  #queued = 0;
  /** Its part of `inMemoryInAll`. */
  #inMemory = 0;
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

  wakeLateFromNowOn(): void {
    this.#wakesLate = true;
  }

  read(): Awaitable<Buffer | null> {
    const chunk = this.#chunks.shift() ?? this.#overflow?.read();
    if (chunk) {
      this.#queued -= chunk.length;
      this.#count(-Math.min(chunk.length, this.#inMemory));
      if (this.#queued === 0 && this.#loss === null) this.#overflow = null;
      // Resuming also starts the idle timer, which must not run while a complete request is being answered.
      if (this.#queued === 0 && !this.#ended) this.#resume();
      return chunk;
    }
    if (this.#loss) throw this.#loss;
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
    this.#count(-this.#inMemory);
    if (this.#overflow?.isEmpty === false) this.#dropOverflow(clientAbort());
    this.#arrival.wake();
  }

  #receive(chunk: ArrayBuffer, isLast: boolean): void {
    if (!this.#native) return;
    const crowded = inMemoryInAll > MAX_QUEUED_IN_ALL && this.#queued + chunk.byteLength > SMALL;
    if (crowded || this.#queued > MAX_QUEUED || this.#overflow !== null) this.#spill(chunk);
    else if (chunk.byteLength > 0) {
      // The native memory is reused once this callback returns.
      appendChunk(this.#chunks, Buffer.from(new Uint8Array(chunk)));
      this.#queued += chunk.byteLength;
      this.#count(chunk.byteLength);
    }
    this.#ended = isLast;
    if (this.#queued > HIGH_WATER_MARK && !isLast) {
      this.#paused = true;
      this.#native.pause();
    }
    if (this.#wakesLate) this.#wakeLate();
    else this.#arrival.wake();
  }

  #count(bytes: number): void {
    this.#inMemory += bytes;
    inMemoryInAll += bytes;
  }

  #spill(chunk: ArrayBuffer): void {
    try {
      const overflow = (this.#overflow ??= new Overflow());
      if (this.#loss || chunk.byteLength === 0) return;
      overflow.write(new Uint8Array(chunk));
      this.#queued += chunk.byteLength;
    } catch (failure) {
      const cause = `An upload came faster than it was read, and the temporary folder could not hold it: ${toError(failure).message}`;
      this.#dropOverflow(new IOException(`${cause}. Make room there, or use vernal.connector=node.`, failure));
    }
  }

  #dropOverflow(loss: Error): void {
    this.#loss = loss;
    this.#overflow?.discard();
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
