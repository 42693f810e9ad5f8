import { formatAddress } from '../formatAddress.js';
import type { NativeApp } from './native.js';

/**
 * The peer's address, for as long as every connection has come from the same one, as behind a proxy on this machine.
 * uWebSockets.js does not say which connection a request is on, and asking for each request's address takes a twentieth of its time.
 */
export class SolePeer {
  /** Null before the first connection, and for good once a second address has been seen. */
  address: string | null = null;
  #several = false;

  constructor(app: NativeApp) {
    app.filter((connection, change) => {
      if (change < 0 || this.#several) return;
      const address = formatAddress(Buffer.from(connection.getRemoteAddress()));
      this.#several = this.address !== null && this.address !== address;
      this.address = this.#several ? null : address;
    });
  }
}
