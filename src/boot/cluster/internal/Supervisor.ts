import cluster, { type Worker } from 'node:cluster';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { IllegalStateException } from '../../../lang/Exceptions.js';
import { toError } from '../../../lang/internal/causesOf.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import { SIGNALS, exitBy, isEcho } from '../../internal/signals.js';

/** A worker that lived this long is replaced at once. */
const STEADY_MILLIS = 10_000;

const logger = LogFactory.getLog('vernal.boot.cluster');

/** What a worker sends once it listens. */
export const READY = 'vernal:ready';

/** The port, or a free one for 0. Workers that share a port would not notice another server that shares it too. */
export async function claimPort(port: number, host: string | undefined): Promise<number> {
  const probe = createServer();
  try {
    await once(probe.listen({ port, host, exclusive: true }), 'listening');
  } catch (failure) {
    throw new IllegalStateException(`Port ${port} cannot be opened (${toError(failure).message}). Free it, or set server.port.`);
  }
  const bound = (probe.address() as AddressInfo).port;
  await once(probe.close(), 'close');
  return bound;
}

/**
 * For `node:http`, Node accepts each connection here and hands it to a worker, one at a time. If the worker dies before it has
 * answered, Node keeps the connection open for good, and the client waits.
 */
function closeLostConnection({ process: child }: Worker): void {
  const send = child.send.bind(child) as (...args: unknown[]) => boolean;
  let handed: { seq: unknown; handle: { close?(): void } } | null = null;
  child.send = (...args: unknown[]): boolean => {
    const [message, handle] = args as [{ act?: unknown; seq?: unknown } | null, object | undefined];
    if (message?.act === 'newconn' && handle) handed = { seq: message.seq, handle };
    return send(...args);
  };
  child.on('internalMessage', ({ ack }: { ack?: unknown }) => void (ack === handed?.seq && (handed = null)));
  child.once('exit', () => handed?.handle.close?.());
}

/** The first process: it serves nothing, and keeps the workers running. */
export class Supervisor {
  readonly #workers = new Set<Worker>();
  readonly #environment: (index: number) => object;
  #restarts = 0;
  #signal: { name: NodeJS.Signals; at: number } | null = null;
  #started = false;

  constructor(environment: (index: number) => object) {
    this.#environment = environment;
  }

  /** Rejects if a worker fails to start. The first starts alone, so that a fault is reported, and a database set up, once. */
  async start(count: number): Promise<void> {
    const onSignal = (signal: NodeJS.Signals): void => this.#shutDown(signal);
    for (const signal of SIGNALS) process.on(signal, onSignal);
    try {
      await this.#fork(0, 0);
      await Promise.all(Array.from({ length: count - 1 }, (_, index) => this.#fork(index + 1, 0)));
      this.#started = true;
    } catch (failure) {
      for (const signal of SIGNALS) process.off(signal, onSignal);
      const workers = [...this.#workers];
      for (const worker of workers) worker.removeAllListeners('exit').process.kill('SIGTERM');
      await Promise.all(workers.map((worker) => once(worker, 'exit')));
      throw failure;
    }
  }

  #fork(index: number, delay: number): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.#signal) return;
      const worker = cluster.fork(this.#environment(index));
      const began = performance.now();
      let ready = false;
      this.#workers.add(worker);
      closeLostConnection(worker);
      worker.on('error', (failure) => logger.warn(`Worker ${index} could not be reached`, failure));
      worker.on('message', (message) => {
        if (message !== READY) return;
        ready = true;
        resolve();
      });
      worker.on('exit', (code: number | null, signal: string | null) => {
        this.#workers.delete(worker);
        const how = signal ?? `code ${code}`;
        if (this.#signal || (ready && code === 0)) return this.#exitIfDone();
        if (!this.#started) {
          reject(new IllegalStateException(`Worker ${index} ended with ${how} while starting. Its own log says why.`));
          if (!ready) return;
        }
        const wait = ready && performance.now() - began > STEADY_MILLIS ? 0 : Math.min(Math.max(100, delay * 2), 10_000);
        logger.error(`Worker ${index} (process ${worker.process.pid}) ended with ${how}. It is started again in ${wait} ms.`);
        this.#restarts++;
        setTimeout(() => {
          this.#restarts--;
          this.#fork(index, wait).catch((failure: unknown) => logger.error('A worker could not be started again', failure));
        }, wait);
      });
    });
  }

  #shutDown(name: NodeJS.Signals): void {
    const again = this.#signal !== null;
    if (this.#signal && isEcho(this.#signal.at)) return;
    this.#signal ??= { name, at: performance.now() };
    if (!again) logger.info(`Stopping ${this.#workers.size} workers on ${name}. A second signal ends them at once.`);
    for (const worker of this.#workers) worker.process.kill(again ? 'SIGKILL' : 'SIGTERM');
    this.#exitIfDone();
  }

  #exitIfDone(): void {
    if (this.#workers.size > 0) return;
    if (this.#signal) exitBy(this.#signal.name);
    if (this.#restarts === 0) process.exit(0);
  }
}
