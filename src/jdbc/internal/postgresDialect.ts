import { Enum } from '../../lang/Enum.js';
import { toError } from '../../lang/internal/causesOf.js';
import { describeType } from '../../lang/internal/interfaces.js';
import {
  BadSqlGrammarException,
  ConcurrencyFailureException,
  type DataAccessException,
  DataAccessResourceFailureException,
  DataIntegrityViolationException,
  DuplicateKeyException,
  InvalidDataAccessApiUsageException,
  QueryTimeoutException,
  SQLException,
  UncategorizedSQLException,
} from '../DataAccessExceptions.js';
import { numberPlaceholders, piecesOf } from './sqlText.js';

// What the two PostgreSQL drivers share: how arguments are sent, and what failures become.

export const INT8 = 20;

export function parseInt8(text: string): number | bigint {
  return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text);
}

/** The statement with numbered placeholders, and its arguments as the drivers take them. */
export function bindArguments(sql: string, args: readonly unknown[]): { text: string; values: unknown[] } {
  const { text, count } = numberPlaceholders(sql);
  if (count !== args.length) {
    throw new InvalidDataAccessApiUsageException(
      `${summaryOf(sql)} has ${count} placeholders, but was given ${args.length} arguments`,
    );
  }
  return { text, values: args.map(toValue) };
}

function toValue(value: unknown, index: number): unknown {
  if (value === null || typeof value === 'string' || typeof value === 'boolean' || value instanceof Uint8Array) return value;
  if (typeof value === 'number' || typeof value === 'bigint' || value instanceof Enum) return String(value);
  if (value instanceof Date && !Number.isNaN(value.getTime())) return localTime(value);
  if (Array.isArray(value)) return value.map((item) => toValue(item, index));
  throw new InvalidDataAccessApiUsageException(
    `Argument ${index + 1} (${describeType(value)}) cannot be sent to the database. ` +
      'Pass text, a number, a boolean, a valid Date, a Buffer, an array of these, or null.',
  );
}

/** Local time with its offset, so that a column with no zone stores what JDBC would. */
function localTime(time: Date): string {
  const east = -Math.round(time.getTimezoneOffset());
  const offset = new Date(Math.abs(east) * 60_000).toISOString().slice(11, 16);
  return new Date(time.getTime() + east * 60_000).toISOString().replace('Z', `${east < 0 ? '-' : '+'}${offset}`);
}

/** The statement for a message, without its literals. */
function summaryOf(sql: string): string {
  const shown = Array.from(piecesOf(sql), ({ kind, text }) =>
    kind === 'code' || text.startsWith('"') ? text : kind === 'comment' ? ' ' : "'...'",
  );
  return `[${shown.join('').replace(/\s+/g, ' ').trim().slice(0, 300)}]`;
}

/** The SQL state, if the failure is the server's answer rather than a fault on the way to it. */
export function sqlStateOf(failure: unknown): string | null {
  const { code, severity } = toError(failure) as { code?: unknown; severity?: unknown };
  return typeof code === 'string' && severity !== undefined ? code : null;
}

/** The drivers' errors carry the arguments and the failing row, so they are never kept as a cause. */
export function toSqlException(failure: unknown): SQLException {
  const state = sqlStateOf(failure);
  const { message, code } = toError(failure) as NodeJS.ErrnoException;
  const masked = state?.startsWith('22') ? message.replace(/"[^]*/, '"..."') : message.replace(/"[eE]?'[^]*/, '"..."');
  return new SQLException(masked || code, state);
}

export function translateFailure(failure: unknown, sql: string): DataAccessException {
  const cause = toSqlException(failure);
  const state = cause.getSQLState() ?? '08006';
  const message = `${summaryOf(sql)} failed: ${cause.message}`;
  if (state === '57014') return new QueryTimeoutException(message, cause);
  if (state === '23505') return new DuplicateKeyException(message, cause);
  if (/^(08|53|57|58)/.test(state)) return new DataAccessResourceFailureException(message, cause);
  if (/^2[23]/.test(state)) return new DataIntegrityViolationException(message, cause);
  if (state.startsWith('40')) return new ConcurrencyFailureException(message, cause);
  return state.startsWith('42') ? new BadSqlGrammarException(message, cause) : new UncategorizedSQLException(message, cause);
}

export function closedConnection(): InvalidDataAccessApiUsageException {
  return new InvalidDataAccessApiUsageException('This connection has been closed. Get another from the DataSource.');
}
