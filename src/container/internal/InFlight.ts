import type { Limits } from './Limits.js';
import { logger } from './logger.js';
import type { RequestCycle } from './RequestCycle.js';

/** The requests that did not end in the turn in which they arrived. One timer watches them all. */
export class InFlight {
  /** With the time at which each came here. */
  readonly #cycles = new Map<RequestCycle, number>();
  readonly #period: number;
  readonly #most: number;
  #timer: NodeJS.Timeout | undefined;
  #onIdle: (() => void) | undefined;

  constructor({ maxConnections, readTimeout, uploadTimeout, requestTimeout }: Limits) {
    this.#period = Math.min(4000, readTimeout, uploadTimeout, requestTimeout) / 4;
    this.#most = 2 * maxConnections;
  }

  /** A request outlives a client that goes away, so the bound on connections alone would not do. */
  get isFull(): boolean {
    return this.#cycles.size >= this.#most;
  }

  start(): void {
    this.#timer = setInterval(() => this.#check(), this.#period).unref();
  }

  add(cycle: RequestCycle, work: Promise<void>): Promise<void> {
    this.#cycles.set(cycle, Date.now());
    const remove = (): void => this.#remove(cycle);
    return work.then(remove, remove);
  }

  /** Waits for them to end, and cuts short those that outlast the grace. */
  async drain(graceMillis: number): Promise<void> {
    for (const cycle of this.#cycles.keys()) cycle.response.closesConnection = true;
    if (this.#cycles.size > 0 && graceMillis > 0) {
      let deadline: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => (deadline = setTimeout((this.#onIdle = resolve), graceMillis)));
      clearTimeout(deadline);
    }
    if (this.#cycles.size > 0)
      logger.warn(`Stopping cuts short ${this.#cycles.size} request(s) that outlasted ${graceMillis} ms`);
    for (const cycle of this.#cycles.keys()) cycle.cutShort('The server is stopping');
    this.#cycles.clear();
    clearInterval(this.#timer);
  }

  #remove(cycle: RequestCycle): void {
    this.#cycles.delete(cycle);
    if (this.#cycles.size === 0) this.#onIdle?.();
  }

  #check(): void {
    const now = Date.now();
    for (const [cycle, since] of this.#cycles) {
      try {
        if (!cycle.checkTime(now, since)) this.#remove(cycle);
      } catch (failure) {
        logger.error('A request that was past its time could not be ended', failure);
        this.#remove(cycle);
      }
    }
  }
}
