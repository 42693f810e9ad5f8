import { type Socket, connect } from 'node:net';
import { isWhole } from '../robustness/wire.js';

/** Sends requests in turn over one connection, since making one for each costs more than the request does. */
export class Client {
  #socket: Socket | null = null;
  #received = '';
  #head = false;
  #settle: (status: number | 'stalled') => void = () => {};

  constructor(readonly port: number) {}

  /** The status, or zero when the connection closed with no answer. The text is bytes, as ISO-8859-1. */
  async send(text: string): Promise<number | 'stalled'> {
    const reused = this.#socket !== null;
    const status = await new Promise<number | 'stalled'>((resolve) => {
      [this.#received, this.#head, this.#settle] = ['', text.startsWith('HEAD '), resolve];
      (this.#socket ??= this.#connect()).write(text, 'latin1');
    });
    // The server may have closed it over the request before.
    return status === 0 && reused ? this.send(text) : status;
  }

  close(): void {
    this.#socket?.destroy();
    this.#socket = null;
  }

  #connect(): Socket {
    const socket = connect(this.port, '127.0.0.1').setNoDelay().setEncoding('latin1');
    const finish = (outcome: 'whole' | 'closed' | 'stalled') => {
      if (this.#socket !== socket) return;
      if (outcome !== 'whole' || /\r\nconnection: close/i.test(this.#received)) this.close();
      this.#settle(outcome === 'stalled' ? outcome : Number(this.#received.slice(9, 12)));
    };
    socket.on('data', (more) => {
      this.#received = (this.#received + more).replace(/^HTTP\/1.1 100 .*\r\n\r\n/, '');
      if (isWhole(this.#received, this.#head)) finish('whole');
    });
    return socket
      .on('error', () => undefined)
      .on('close', () => finish('closed'))
      .setTimeout(10_000, () => finish('stalled'));
  }
}
