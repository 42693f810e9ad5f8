import type { Awaitable } from '../../../lang/Awaitable.js';
import { clientAbort, handled, Waiter } from '../waiter.js';
import type { NativeResponse } from './native.js';

// 20.51 loses a write that overflows its 16 KiB cork buffer while the socket is full, so each slice fits in it.
const SLICE = 16 * 1024 - 256;
const RETRY_MILLIS = 20;
const EMPTY = Buffer.alloc(0);

/** What a stream needs of the exchange that owns the native response. */
export interface StreamOwner {
  /** Null once it may no longer be used. */
  native(): NativeResponse | null;
  /** Whether more of the request's body is to come. */
  isReading(): boolean;
  isReadingPaused(): boolean;
  /** Called just before the write that may complete the response. */
  ending(): void;
  ended(): void;
  abort(): void;
}

/** A streamed body. It waits in our queue, where it counts as backpressure, since the native buffer has no bound. */
export class UwsStream {
  readonly #owner: StreamOwner;
  readonly #length: number;
  readonly #queue: Buffer[] = [];
  readonly #progress = new Waiter();
  #accepted = 0;
  #blocked: boolean;
  #congested = false;
  #ending = false;
  #failed = false;
  #retry: NodeJS.Timeout | undefined;

  /** The head leaves with the first bytes of the body. A length of -1 means chunked. */
  constructor(owner: StreamOwner, native: NativeResponse, length: number, insideHandler: boolean) {
    this.#owner = owner;
    this.#length = length;
    native.onWritable(() => {
      // With this handler set, the native buffer is sent only by a further write.
      if (length < 0 && this.#queue.length === 0) native.cork(() => native.write(EMPTY));
      this.#unblock();
      return true;
    });
    // While the request's handler runs, all writes share one cork.
    this.#blocked = insideHandler;
    if (insideHandler) setImmediate(() => this.#unblock());
  }

  write(chunk: Buffer): void {
    const part = this.#length < 0 ? chunk : chunk.subarray(0, this.#length - this.#accepted);
    if (part.length === 0 || this.#ending || !this.#owner.native()) return;
    this.#accepted += part.length;
    this.#queue.push(part);
    this.#pump();
  }

  end(): void {
    if (this.#accepted < this.#length) return this.#owner.abort();
    this.#ending = true;
    this.#pump();
  }

  drain(): Awaitable<void> {
    if (this.#failed) throw clientAbort();
    if (this.#queue.length > 0) return handled(this.#progress.wait().then(() => this.drain()));
  }

  /** The client is gone. */
  fail(): void {
    this.#failed = true;
    this.#queue.length = 0;
    this.#progress.wake();
  }

  #unblock(): void {
    this.#blocked = false;
    this.#pump();
  }

  #pump(): void {
    const native = this.#owner.native();
    if (!native) return;
    while (!this.#blocked && this.#queue.length > 0 && this.#owner.native()) {
      native.cork(() => (this.#blocked = !(this.#length < 0 ? this.#writeChunk(native) : this.#writeCounted(native))));
    }
    if (this.#queue.length === 0) {
      if (this.#ending && this.#owner.native()) this.#finishChunked(native);
      this.#progress.wake();
    } else if (this.#owner.isReading() && this.#owner.native()) {
      // A failed write undoes the pause, and a paused socket reports no writability: so pause again, and try by the clock.
      // The pause may also come later, so the clock runs for as long as the request is arriving.
      if (this.#owner.isReadingPaused()) native.pause();
      clearTimeout(this.#retry);
      this.#retry = setTimeout(() => (this.#owner.isReadingPaused() ? this.#unblock() : this.#pump()), RETRY_MILLIS);
    }
  }

  /** `write` keeps what the socket refuses. After a refusal one byte asks whether that has gone, so that it cannot pile up. */
  #writeChunk(native: NativeResponse): boolean {
    const part = (this.#queue[0] as Buffer).subarray(0, this.#congested ? 1 : SLICE);
    this.#consume(part.length);
    this.#congested = !native.write(part);
    return !this.#congested;
  }

  /** `tryEnd` keeps nothing: what the socket refuses stays in our queue. */
  #writeCounted(native: NativeResponse): boolean {
    const part = this.#queue[0] as Buffer;
    const offset = native.getWriteOffset();
    if (offset + part.length === this.#length) this.#owner.ending();
    const [written, complete] = native.tryEnd(part, this.#length);
    this.#consume(complete ? part.length : native.getWriteOffset() - offset);
    if (complete) this.#owner.ended();
    return written;
  }

  #finishChunked(native: NativeResponse): void {
    this.#owner.ending();
    // Once it has ended, a client that does not read could ask for the next.
    if (this.#congested && this.#blocked) return;
    this.#owner.ended();
    native.cork(() => native.end());
  }

  #consume(length: number): void {
    const rest = (this.#queue[0] as Buffer).subarray(length);
    if (rest.length > 0) this.#queue[0] = rest;
    else this.#queue.shift();
  }
}
