import { Assert } from '../../lang/Assert.js';
import { upperAscii } from '../../lang/internal/ascii.js';

const UNITS = ['B', 'KB', 'MB', 'GB', 'TB'];

/** An amount of data. A kilobyte is 1,024 bytes. */
export class DataSize {
  readonly #bytes: number;

  private constructor(bytes: number) {
    Assert.isTrue(Number.isSafeInteger(bytes), 'A DataSize needs a whole number of bytes');
    this.#bytes = bytes;
  }

  static ofBytes(bytes: number): DataSize {
    return new DataSize(bytes);
  }

  static ofKilobytes(kilobytes: number): DataSize {
    return new DataSize(kilobytes * 1024);
  }

  static ofMegabytes(megabytes: number): DataSize {
    return new DataSize(megabytes * 1024 ** 2);
  }

  static ofGigabytes(gigabytes: number): DataSize {
    return new DataSize(gigabytes * 1024 ** 3);
  }

  /** Reads a form such as `10MB`. A bare number is in bytes. */
  static parse(text: string): DataSize {
    const parts = /^([-+]?\d+)\s*([KMGT]?B)?$/.exec(upperAscii(text.trim()));
    Assert.notNull(parts, `A data size is a whole number and one of ${UNITS.join(', ')}`);
    return new DataSize(Number(parts[1]) * 1024 ** UNITS.indexOf(parts[2] ?? 'B'));
  }

  toBytes(): number {
    return this.#bytes;
  }

  toKilobytes(): number {
    return Math.trunc(this.#bytes / 1024);
  }

  toMegabytes(): number {
    return Math.trunc(this.#bytes / 1024 ** 2);
  }

  isNegative(): boolean {
    return this.#bytes < 0;
  }

  equals(other: unknown): boolean {
    return other instanceof DataSize && other.#bytes === this.#bytes;
  }

  toString(): string {
    return `${this.#bytes}B`;
  }
}
