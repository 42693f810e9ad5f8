import { randomUUID } from 'node:crypto';
import { closeSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { IOException } from '../../../lang/Exceptions.js';

const PIECE = 256 * 1024;
/** For all requests together. */
const MAX_BYTES = 4 * 1024 ** 3;

let held = 0;

/**
 * The part of a body that came after its socket was paused, in a temporary file that has no name. uWebSockets.js reads on for as long
 * as each read fills its buffer, and a client on the same machine can keep that up for hundreds of megabytes. The event loop stands
 * still meanwhile, so the calls here are synchronous.
 */
export class Overflow {
  #file: number | null = null;
  #written = 0;
  #read = 0;

  get isEmpty(): boolean {
    return this.#file === null;
  }

  write(bytes: Uint8Array): void {
    if (held + bytes.length > MAX_BYTES) throw new IOException(`${MAX_BYTES} bytes of uploads are waiting to be read`);
    if (this.#file === null) {
      const path = join(tmpdir(), `vernal-body-${randomUUID()}`);
      this.#file = openSync(path, 'wx+', 0o600);
      unlinkSync(path);
    }
    for (let done = 0; done < bytes.length;) {
      const count = writeSync(this.#file, bytes, done, bytes.length - done, this.#written);
      done += count;
      this.#written += count;
      held += count;
    }
  }

  /** The next piece, or null. The file goes with its last one. */
  read(): Buffer | null {
    if (this.#file === null) return null;
    const piece = Buffer.allocUnsafe(Math.min(PIECE, this.#written - this.#read));
    const count = readSync(this.#file, piece, 0, piece.length, this.#read);
    if (count === 0) throw new IOException('The temporary file of an upload has been cut short');
    this.#read += count;
    if (this.#read === this.#written) this.discard();
    return piece.subarray(0, count);
  }

  discard(): void {
    const file = this.#file;
    held -= this.#written;
    [this.#file, this.#written, this.#read] = [null, 0, 0];
    if (file !== null) closeSync(file);
  }
}
