const LINES_PER_WINDOW = 3;
const WINDOW_MILLIS = 60_000;
const MAX_CAUSES = 200;
const OTHERS = '';

interface Window {
  since: number;
  written: number;
  withheld: number;
}

/** Lets each cause write a few lines a minute. Causes beyond the bound share one allowance. */
export class Allowance {
  readonly #windows = new Map<string, Window>();

  /** Null when the line is to be withheld, and otherwise how many were withheld since the last. */
  take(cause: string, now = performance.now()): number | null {
    const key = this.#windows.size < MAX_CAUSES || this.#windows.has(cause) ? cause : OTHERS;
    const window = this.#windows.get(key) ?? { since: now, written: 0, withheld: 0 };
    this.#windows.set(key, window);
    if (now - window.since >= WINDOW_MILLIS) [window.since, window.written] = [now, 0];
    if (window.written >= LINES_PER_WINDOW) {
      window.withheld++;
      return null;
    }
    const { withheld } = window;
    window.written++;
    window.withheld = 0;
    return withheld;
  }
}
