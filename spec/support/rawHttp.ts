import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

/** A connection on which a spec writes HTTP by hand, in ISO-8859-1. */
export class RawConnection {
  received = '';
  closed = false;

  private constructor(readonly socket: Socket) {
    socket.setEncoding('latin1').on('data', (text) => (this.received += text));
    socket.on('error', () => undefined).on('close', () => (this.closed = true));
  }

  static async open(port: number, text = '', host = '127.0.0.1') {
    const socket = connect(port, host).setNoDelay();
    await once(socket, 'connect');
    return new RawConnection(socket).write(text);
  }

  write(text: string) {
    this.socket.write(text, 'latin1');
    return this;
  }

  /** All that has arrived, once it matches or the connection has closed. */
  async until(pattern: RegExp) {
    await eventually(() => this.closed || pattern.test(this.received));
    return this.received;
  }

  async untilClosed() {
    await eventually(() => this.closed);
    return this.received;
  }
}

/** Waits for a condition, and fails if it does not come. */
export async function eventually(condition: () => unknown, millis = 10_000) {
  for (const deadline = Date.now() + millis; !(await condition()); await sleep(5)) {
    if (Date.now() > deadline) throw new Error(`never came true: ${condition}`);
  }
}
