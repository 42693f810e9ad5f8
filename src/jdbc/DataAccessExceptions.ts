import { Exception } from '../lang/Exceptions.js';
import { NestedRuntimeException } from '../lang/NestedRuntimeException.js';

/** A database's own complaint. Values are taken out of its text, since they may be secrets. */
export class SQLException extends Exception {
  readonly #sqlState: string | null;

  constructor(reason?: string | null, sqlState: string | null = null, cause?: unknown) {
    super(reason, cause);
    this.#sqlState = sqlState;
  }

  /** The five-character code of the SQL standard. */
  getSQLState(): string | null {
    return this.#sqlState;
  }
}

/** The root of all failures to read or write data. */
export abstract class DataAccessException extends NestedRuntimeException {}

/** A failure that may pass if the work is tried again. */
export abstract class TransientDataAccessException extends DataAccessException {}

/** A failure that stays until its cause is put right. */
export abstract class NonTransientDataAccessException extends DataAccessException {}

/** The database is down, or the connection to it broke. */
export class DataAccessResourceFailureException extends NonTransientDataAccessException {}

/** No connection could be had. */
export class CannotGetJdbcConnectionException extends DataAccessResourceFailureException {}

/** A statement took too long. */
export class QueryTimeoutException extends TransientDataAccessException {}

/** A transaction lost to another, by deadlock or a conflicting change. */
export class ConcurrencyFailureException extends TransientDataAccessException {}

/** A value broke a constraint, or does not fit its column. */
export class DataIntegrityViolationException extends NonTransientDataAccessException {}

/** A key exists already. */
export class DuplicateKeyException extends DataIntegrityViolationException {}

/** The SQL is wrong, or names something that does not exist. */
export class BadSqlGrammarException extends NonTransientDataAccessException {}

/** A call was wrong, such as by having more arguments than placeholders. */
export class InvalidDataAccessApiUsageException extends NonTransientDataAccessException {}

/** A failure with no more exact class; its cause has the SQL state. */
export class UncategorizedSQLException extends NonTransientDataAccessException {}

/** A statement in a script failed. The message has the file and line. */
export class ScriptStatementFailedException extends DataAccessException {}

/** A transaction was rolled back, although its own code ended normally. */
export class UnexpectedRollbackException extends NestedRuntimeException {}

/** A query gave another number of rows than was expected. */
export class IncorrectResultSizeDataAccessException extends NonTransientDataAccessException {
  readonly #expectedSize: number;
  readonly #actualSize: number;

  constructor(message: string, expectedSize: number, actualSize = -1) {
    super(message);
    this.#expectedSize = expectedSize;
    this.#actualSize = actualSize;
  }

  getExpectedSize(): number {
    return this.#expectedSize;
  }

  /** -1 if it is unknown. */
  getActualSize(): number {
    return this.#actualSize;
  }
}

/** A query gave no row, where one was expected. */
export class EmptyResultDataAccessException extends IncorrectResultSizeDataAccessException {
  constructor(message: string, expectedSize: number) {
    super(message, expectedSize, 0);
  }
}
