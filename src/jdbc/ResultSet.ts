import { equalsIgnoreAsciiCase, lowerAscii } from '../lang/internal/ascii.js';
import { DataIntegrityViolationException, InvalidDataAccessApiUsageException } from './DataAccessExceptions.js';
import type { DataSource } from './DataSource.js';

const TRUE = /^(1|t|true|y|yes|on)$/;
const FALSE = /^(0|f|false|n|no|off)$/;

/** The rows of a query. A column is named by its label in any letter case, or by its position, counted from 1. */
export class ResultSet {
  readonly #result: DataSource.Result;
  #position = -1;
  #wasNull = false;

  constructor(result: DataSource.Result) {
    this.#result = result;
  }

  /** Moves to the next row, and tells whether there is one. A RowMapper need not call it. */
  next(): boolean {
    return ++this.#position < this.#result.rows.length;
  }

  getMetaData(): { getColumnCount(): number; getColumnLabel(column: number): string } {
    const { columns } = this.#result;
    return { getColumnCount: () => columns.length, getColumnLabel: (column) => columns[this.#indexOf(column)] as string };
  }

  /** Whether the value that was read last was null. */
  wasNull(): boolean {
    return this.#wasNull;
  }

  /** The value as the driver gives it. A whole number too large for `number` is a `bigint`, and a `numeric` is text. */
  getObject(column: string | number): unknown {
    const row = this.#result.rows[this.#position];
    if (!row) throw new InvalidDataAccessApiUsageException('The result set is not on a row. Call next(), and check its answer.');
    const value = row[this.#indexOf(column)] ?? null;
    this.#wasNull = value === null;
    return value;
  }

  getString(column: string | number): string | null {
    const value = this.getObject(column);
    if (value === null || typeof value === 'string') return value;
    if (value instanceof Date) return value.toISOString();
    if (value instanceof Uint8Array) return `\\x${Buffer.from(value).toString('hex')}`;
    return typeof value === 'object' ? JSON.stringify(value) : String(value);
  }

  /** False for null. It also reads 1 and 0, and text such as `Y` and `N`; anything else is an error. */
  getBoolean(column: string | number): boolean {
    const text = lowerAscii(this.getString(column)?.trim() ?? 'false');
    if (!TRUE.test(text) && !FALSE.test(text)) throw unreadable(column, 'true or false');
    return TRUE.test(text);
  }

  /** 0 for null. */
  getDouble(column: string | number): number {
    const text = this.getString(column)?.trim() ?? '0';
    if (text === '' || (Number.isNaN(Number(text)) && text !== 'NaN')) throw unreadable(column, 'a number');
    return Number(text);
  }

  /** 0 for null. A number too large to be exact is an error: read it with `getObject`. */
  getLong(column: string | number): number {
    const value = Math.trunc(this.getDouble(column));
    if (!Number.isSafeInteger(value)) throw unreadable(column, 'an exact whole number');
    return value;
  }

  /** 0 for null. */
  getInt(column: string | number): number {
    return this.getLong(column);
  }

  /** A column with no time zone is read as local time, as in JDBC. */
  getTimestamp(column: string | number): Date | null {
    const value = this.getObject(column);
    if (value === null || value instanceof Date) return value;
    throw unreadable(column, 'a time');
  }

  getBytes(column: string | number): Buffer | null {
    const value = this.getObject(column);
    if (value === null) return null;
    if (typeof value !== 'string' && !(value instanceof Uint8Array)) throw unreadable(column, 'bytes');
    return Buffer.from(value);
  }

  #indexOf(column: string | number): number {
    const { columns } = this.#result;
    const index = typeof column === 'number' ? column - 1 : columns.findIndex((label) => equalsIgnoreAsciiCase(label, column));
    if (columns[index] !== undefined) return index;
    throw new InvalidDataAccessApiUsageException(
      `The query has no column ${JSON.stringify(column)}. Its columns, counted from 1, are: ${columns.join(', ')}`,
    );
  }
}

function unreadable(column: string | number, expected: string): DataIntegrityViolationException {
  return new DataIntegrityViolationException(`The value in column ${JSON.stringify(column)} cannot be read as ${expected}`);
}
