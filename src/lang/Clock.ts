import type { Duration } from './Duration.js';

/** A source of the present time, which tests can replace. */
export class Clock {
  readonly #now: () => number;

  protected constructor(now: () => number) {
    this.#now = now;
  }

  static systemUTC(): Clock {
    return new Clock(() => Date.now());
  }

  static fixed(instant: Date): Clock {
    const millis = instant.getTime();
    return new Clock(() => millis);
  }

  static offset(base: Clock, offset: Duration): Clock {
    return new Clock(() => base.millis() + offset.toMillis());
  }

  millis(): number {
    return this.#now();
  }

  instant(): Date {
    return new Date(this.millis());
  }
}
