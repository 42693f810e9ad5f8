// uWebSockets.js keeps whatever a client does not read, goes on taking its requests, and tells us neither that nor which
// connection a request is on. But it closes a connection whose next request comes while an answer is unfinished. So now and then,
// an answer is sent in a way that leaves it unfinished unless the client is reading.
import type { NativeResponse } from './native.js';

const MEAN_BYTES = 1024 * 1024;
/** What a head counts for, beside its headers. */
const HEAD_BYTES = 64;
const LINGER_MILLIS = 2000;

/** Picks those answers: about one for each MiB that is sent, and at random, so that no client can keep clear of them. */
export class SpotChecks {
  #left = MEAN_BYTES;

  isDue(bytes: number): boolean {
    if ((this.#left -= bytes + HEAD_BYTES) > 0) return false;
    this.#left = Math.floor(-Math.log(1 - Math.random()) * MEAN_BYTES);
    return true;
  }
}

/** Only a body can show that a client is not reading, so an answer that has none becomes the last on its connection. */
export function sendLastHead(native: NativeResponse, head: Buffer): void {
  const hangUp = setTimeout(() => native.close(), LINGER_MILLIS).unref();
  native.onAborted(() => clearTimeout(hangUp));
  // The native call adds a line break, which ends the head.
  native.cork(() => native.writeStatus(Buffer.concat([head, Buffer.from(`\r\nDate: ${new Date().toUTCString()}\r\n`)])));
}
