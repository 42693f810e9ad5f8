import type { Lambda } from '../../lang/Functions.js';
import { Implements } from '../../lang/Implements.js';
import { EmptyResultDataAccessException, IncorrectResultSizeDataAccessException } from '../DataAccessExceptions.js';
import type { DataSource } from '../DataSource.js';
import { requireDataSource, withConnection } from '../internal/connections.js';
import { rowAsMap, singleColumnMapper } from '../internal/rowMappers.js';
import { requireSql } from '../internal/sqlText.js';
import { ResultSet } from '../ResultSet.js';
import { TransactionTemplate } from '../TransactionTemplate.js';
import { JdbcOperations } from './JdbcOperations.js';
import { RowMapper } from './RowMapper.js';

/** Runs SQL on a DataSource, inside the caller's transaction if there is one. Failures are DataAccessExceptions. */
@Implements(JdbcOperations)
export class JdbcTemplate implements JdbcOperations {
  readonly #dataSource: DataSource;

  constructor(dataSource: DataSource) {
    this.#dataSource = requireDataSource(dataSource);
  }

  getDataSource(): DataSource {
    return this.#dataSource;
  }

  async execute(sql: string): Promise<void> {
    await this.#run(sql);
  }

  async update(sql: string, ...args: unknown[]): Promise<number> {
    return (await this.#run(sql, args)).updateCount;
  }

  batchUpdate(sql: string, batchArgs: Iterable<readonly unknown[]>): Promise<number[]> {
    return new TransactionTemplate(this.#dataSource).execute(async () => {
      const counts: number[] = [];
      for (const args of batchArgs) counts.push((await this.#run(sql, args)).updateCount);
      return counts;
    });
  }

  async query<T>(sql: string, rowMapper: Lambda<RowMapper<T>, 'mapRow'>, ...args: unknown[]): Promise<T[]> {
    const mapper = RowMapper.of(rowMapper);
    const rows = new ResultSet(await this.#run(sql, args));
    const mapped: T[] = [];
    while (rows.next()) mapped.push(await mapper.mapRow(rows, mapped.length));
    return mapped;
  }

  queryForObject<C extends JdbcOperations.ColumnType>(
    sql: string,
    type: C,
    ...args: unknown[]
  ): Promise<JdbcOperations.ValueOf<C> | null>;
  queryForObject<T>(sql: string, rowMapper: Lambda<RowMapper<T>, 'mapRow'>, ...args: unknown[]): Promise<T>;
  async queryForObject(sql: string, reader: unknown, ...args: unknown[]): Promise<unknown> {
    return onlyRow(await this.query(sql, singleColumnMapper(reader) ?? (reader as RowMapper), ...args));
  }

  queryForList<C extends JdbcOperations.ColumnType>(
    sql: string,
    type: C,
    ...args: unknown[]
  ): Promise<(JdbcOperations.ValueOf<C> | null)[]>;
  queryForList(sql: string, ...args: unknown[]): Promise<Map<string, unknown>[]>;
  queryForList(sql: string, ...args: unknown[]): Promise<unknown[]> {
    const mapper = singleColumnMapper(args[0]);
    return mapper ? this.query(sql, mapper, ...args.slice(1)) : this.query(sql, rowAsMap, ...args);
  }

  async queryForMap(sql: string, ...args: unknown[]): Promise<Map<string, unknown>> {
    return onlyRow(await this.query(sql, rowAsMap, ...args));
  }

  #run(sql: string, args?: readonly unknown[]): Promise<DataSource.Result> {
    requireSql(sql);
    return withConnection(this.#dataSource, (connection) => connection.execute(sql, args));
  }
}

function onlyRow<T>(rows: T[]): T {
  if (rows.length === 1) return rows[0] as T;
  const message = `The query gave ${rows.length} rows, where exactly one was expected`;
  throw rows.length === 0
    ? new EmptyResultDataAccessException(message, 1)
    : new IncorrectResultSizeDataAccessException(message, 1, rows.length);
}
