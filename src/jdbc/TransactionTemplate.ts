import type { Awaitable } from '../lang/Awaitable.js';
import type { DataSource } from './DataSource.js';
import { inTransaction, requireDataSource } from './internal/connections.js';

/** Runs code in a transaction, which every JdbcTemplate on the same DataSource joins. Unlike Spring's, it takes the DataSource itself. */
export class TransactionTemplate {
  readonly #dataSource: DataSource;

  constructor(dataSource: DataSource) {
    this.#dataSource = requireDataSource(dataSource);
  }

  /** Commits when the action ends, and rolls back if it throws. Inside another transaction it joins that one. */
  execute<T>(action: (status: TransactionTemplate.Status) => Awaitable<T>): Promise<T> {
    return inTransaction(this.#dataSource, action);
  }

  async executeWithoutResult(action: (status: TransactionTemplate.Status) => unknown): Promise<void> {
    await this.execute(action);
  }
}

export namespace TransactionTemplate {
  /** The transaction under way. */
  export interface Status {
    /** False when this action joined an outer one. */
    isNewTransaction(): boolean;
    isRollbackOnly(): boolean;
    /** Has the transaction rolled back when it ends. */
    setRollbackOnly(): void;
  }
}
