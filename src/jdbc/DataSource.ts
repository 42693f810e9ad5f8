import { Interface } from '../lang/internal/interfaces.js';

/** A database. Use it through a JdbcTemplate; implement it to reach one that is not PostgreSQL. */
@Interface({ methods: ['getConnection'] })
export abstract class DataSource {
  /** The caller must close it. */
  abstract getConnection(): Promise<DataSource.Connection>;
}

export namespace DataSource {
  /** One session with a database, lent to one caller. */
  export interface Connection {
    /** With arguments, each `?` takes the next one. Without, the text is sent as it is, and may hold several statements. */
    execute(sql: string, args?: readonly unknown[]): Promise<Result>;
    /** Gives the connection back. */
    close(): void;
  }

  /** What the last statement gave. */
  export interface Result {
    readonly columns: readonly string[];
    readonly rows: readonly (readonly unknown[])[];
    readonly updateCount: number;
  }
}
