import { LogFactory } from '../LogFactory.js';
import { parseCron } from './cron.js';

const logger = LogFactory.getLog('vernal.lang.Cleanup');

/** Runs the removal of expired entries on a schedule, one run at a time. It does not keep the process alive. */
export class Cleanup {
  readonly #what: string;
  #isDue: ((time: Date) => boolean) | null;
  #timer: NodeJS.Timeout | undefined;
  #running: Promise<void> | null = null;

  /** `what` is removed, such as "Expired sessions". */
  constructor(what: string, cron: string) {
    this.#what = what;
    this.#isDue = parseCron(cron);
  }

  setCron(expression: string): void {
    this.#isDue = parseCron(expression);
  }

  start(task: () => Promise<void>): void {
    let seen = Math.floor(Date.now() / 1000);
    clearInterval(this.#timer);
    this.#timer = setInterval(() => {
      const now = Math.floor(Date.now() / 1000);
      let due = false;
      // A late tick makes up for the seconds that it missed.
      for (let second = Math.max(seen, now - 60) + 1; second <= now; second++)
        due ||= this.#isDue?.(new Date(second * 1000)) ?? false;
      seen = now;
      if (!due || this.#running) return;
      this.#running = Promise.resolve()
        .then(task)
        .catch((failure: unknown) => logger.warn(`${this.#what} could not be removed. The next run tries again.`, failure))
        .finally(() => (this.#running = null));
    }, 1000).unref();
  }

  async stop(): Promise<void> {
    clearInterval(this.#timer);
    await this.#running;
  }
}
