import { Assert } from './Assert.js';

const SECOND = 1000;
const MINUTE = 60 * SECOND;
const HOUR = 60 * MINUTE;
const DAY = 24 * HOUR;
const ISO_8601 = /^([-+]?)P(?=.)(?:([-+]?\d+)D)?(?:T(?=.)(?:([-+]?\d+)H)?(?:([-+]?\d+)M)?(?:([-+]?\d+(?:\.\d+)?)S)?)?$/i;

/** A length of time, to the millisecond. */
export class Duration {
  static readonly ZERO: Duration = new Duration(0);

  readonly #millis: number;

  private constructor(millis: number) {
    Assert.isTrue(Number.isFinite(millis), 'A Duration needs a finite number');
    this.#millis = Math.round(millis) + 0;
  }

  static ofMillis(millis: number): Duration {
    return new Duration(millis);
  }

  static ofSeconds(seconds: number): Duration {
    return new Duration(seconds * SECOND);
  }

  static ofMinutes(minutes: number): Duration {
    return new Duration(minutes * MINUTE);
  }

  static ofHours(hours: number): Duration {
    return new Duration(hours * HOUR);
  }

  static ofDays(days: number): Duration {
    return new Duration(days * DAY);
  }

  static between(start: Date, end: Date): Duration {
    return new Duration(end.getTime() - start.getTime());
  }

  /** Reads the ISO 8601 form, such as `PT1H30M`. */
  static parse(text: string): Duration {
    const parts = ISO_8601.exec(text);
    Assert.notNull(parts, () => `"${text}" is not an ISO 8601 duration, such as PT1H30M`);
    const millis = [DAY, HOUR, MINUTE, SECOND].reduce((sum, unit, index) => sum + unit * Number(parts[index + 2] ?? 0), 0);
    return new Duration(parts[1] === '-' ? -millis : millis);
  }

  toMillis(): number {
    return this.#millis;
  }

  /** Whole seconds, rounded down. */
  getSeconds(): number {
    return Math.floor(this.#millis / SECOND);
  }

  toSeconds(): number {
    return this.getSeconds();
  }

  toMinutes(): number {
    return Math.trunc(this.#millis / MINUTE);
  }

  toHours(): number {
    return Math.trunc(this.#millis / HOUR);
  }

  toDays(): number {
    return Math.trunc(this.#millis / DAY);
  }

  isZero(): boolean {
    return this.#millis === 0;
  }

  isNegative(): boolean {
    return this.#millis < 0;
  }

  plus(other: Duration): Duration {
    return new Duration(this.#millis + other.#millis);
  }

  minus(other: Duration): Duration {
    return new Duration(this.#millis - other.#millis);
  }

  compareTo(other: Duration): number {
    return Math.sign(this.#millis - other.#millis);
  }

  equals(other: unknown): boolean {
    return other instanceof Duration && other.#millis === this.#millis;
  }

  /** The ISO 8601 form. */
  toString(): string {
    const parts = { H: this.toHours(), M: this.toMinutes() % 60, S: (this.#millis % MINUTE) / SECOND };
    const shown = Object.entries(parts).filter(([, amount]) => amount !== 0);
    return `PT${shown.map(([unit, amount]) => `${amount}${unit}`).join('') || '0S'}`;
  }

  toJSON(): string {
    return this.toString();
  }
}
