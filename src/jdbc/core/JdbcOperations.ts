import type { Lambda } from '../../lang/Functions.js';
import { Interface } from '../../lang/internal/interfaces.js';
import type { RowMapper } from './RowMapper.js';

/** What a JdbcTemplate does. Each `?` outside quotes and comments takes the next argument; `??` is a question mark. */
@Interface({ methods: ['execute', 'update', 'query', 'queryForObject'] })
export abstract class JdbcOperations {
  /** Runs SQL that takes no arguments, such as DDL. */
  abstract execute(sql: string): Promise<void>;
  /** Gives the number of rows changed. */
  abstract update(sql: string, ...args: unknown[]): Promise<number>;
  /** Runs the statement once for each list of arguments, all in one transaction. */
  abstract batchUpdate(sql: string, batchArgs: Iterable<readonly unknown[]>): Promise<number[]>;
  abstract query<T>(sql: string, rowMapper: Lambda<RowMapper<T>, 'mapRow'>, ...args: unknown[]): Promise<T[]>;
  /** The only row. Any other number is an IncorrectResultSizeDataAccessException. */
  abstract queryForObject<C extends JdbcOperations.ColumnType>(
    sql: string,
    type: C,
    ...args: unknown[]
  ): Promise<JdbcOperations.ValueOf<C> | null>;
  abstract queryForObject<T>(sql: string, rowMapper: Lambda<RowMapper<T>, 'mapRow'>, ...args: unknown[]): Promise<T>;
  /** Given a type, the values of the only column; otherwise each row as a Map. */
  abstract queryForList<C extends JdbcOperations.ColumnType>(
    sql: string,
    type: C,
    ...args: unknown[]
  ): Promise<(JdbcOperations.ValueOf<C> | null)[]>;
  abstract queryForList(sql: string, ...args: unknown[]): Promise<Map<string, unknown>[]>;
  /** The only row, by column label in any letter case. */
  abstract queryForMap(sql: string, ...args: unknown[]): Promise<Map<string, unknown>>;
}

export namespace JdbcOperations {
  /** What a single column can be read as. */
  export type ColumnType = StringConstructor | NumberConstructor | BooleanConstructor | DateConstructor;

  /** The values of such a column. */
  export type ValueOf<C extends ColumnType> = C extends DateConstructor ? Date : ReturnType<C>;
}
