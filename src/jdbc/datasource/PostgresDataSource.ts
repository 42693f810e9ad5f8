import type { Pool, PoolClient, PoolConfig, QueryArrayResult } from 'pg';
import { Assert } from '../../lang/Assert.js';
import type { Duration } from '../../lang/Duration.js';
import { Implements } from '../../lang/Implements.js';
import { toError } from '../../lang/internal/causesOf.js';
import { importOptional } from '../../lang/internal/importOptional.js';
import { LogFactory } from '../../lang/LogFactory.js';
import {
  CannotGetJdbcConnectionException,
  type DataAccessException,
  DataAccessResourceFailureException,
  QueryTimeoutException,
} from '../DataAccessExceptions.js';
import { DataSource } from '../DataSource.js';
import { parseJdbcUrl } from '../internal/jdbcUrl.js';
import {
  INT8,
  bindArguments,
  closedConnection,
  parseInt8,
  sqlStateOf,
  toSqlException,
  translateFailure,
} from '../internal/postgresDialect.js';

const logger = LogFactory.getLog('vernal.jdbc.datasource.PostgresDataSource');

const CLOSE_MILLIS = 5000;
const NOT_ADMITTED = '28000';

const lacksTls = (failure: unknown): boolean => toError(failure).message === 'The server does not support SSL connections';

/** A pool of connections to a PostgreSQL server, through the `pg` package. It connects on demand, so it outlives the server's restarts. */
@Implements(DataSource)
export class PostgresDataSource implements DataSource {
  readonly #config: PoolConfig;
  readonly #plainAllowed: boolean;
  #pool: Promise<Pool> | null = null;
  #plainPool: Promise<Pool> | null = null;
  /** Whether the last connection that was made had no TLS, where either is allowed. */
  #plain = false;
  readonly #inUse = new Set<PoolClient>();
  #closed = false;

  constructor(options: PostgresDataSource.Options) {
    const { config, plainAllowed } = parseJdbcUrl(options.url);
    const max = options.maximumPoolSize ?? 10;
    Assert.isTrue(Number.isInteger(max) && max > 0, 'The maximum pool size must be a whole number above 0');
    this.#plainAllowed = plainAllowed;
    this.#config = {
      ...config,
      user: config.user ?? options.username ?? undefined,
      password: config.password ?? options.password ?? undefined,
      max,
      connectionTimeoutMillis: config.connectionTimeoutMillis ?? options.connectionTimeout?.toMillis() ?? 30_000,
      query_timeout: config.query_timeout ?? options.queryTimeout?.toMillis() ?? 60_000,
      idleTimeoutMillis: options.idleTimeout?.toMillis() ?? 600_000,
      keepAlive: true,
      // The system's own delay is two hours, and a NAT forgets a quiet connection long before that.
      keepAliveInitialDelayMillis: 60_000,
      allowExitOnIdle: true,
    };
  }

  /** Loads the driver without connecting, so that its absence is found at start-up. */
  async start(): Promise<void> {
    await this.#poolFor(false);
  }

  async getConnection(): Promise<DataSource.Connection> {
    const plain = this.#plain;
    const pool = await this.#poolFor(plain);
    try {
      return connectionOn(await pool.connect().catch((failure: unknown) => this.#connectOtherWay(plain, failure)), this.#inUse);
    } catch (failure) {
      const cause = toSqlException(failure);
      throw new CannotGetJdbcConnectionException(
        `There is no connection to PostgreSQL at ${this.#config.host}:${this.#config.port}: ${cause.message}. ` +
          'Check that the server is up, and the URL, the user, the password and the size of the pool.',
        cause,
      );
    }
  }

  /** Waits five seconds for the connections that are in use, and then breaks them. */
  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    const ended = Promise.all([this.#pool, this.#plainPool].map(async (pool) => (await pool?.catch(() => null))?.end()));
    let timer: NodeJS.Timeout | undefined;
    await Promise.race([ended, new Promise((resolve) => (timer = setTimeout(resolve, CLOSE_MILLIS)))]);
    clearTimeout(timer);
    if (this.#inUse.size > 0) logger.warn(`Breaking ${this.#inUse.size} database connections that are still in use`);
    for (const client of this.#inUse) client.release(true);
    this.#inUse.clear();
  }

  /** A server may refuse TLS or demand it, by its pg_hba.conf too, and may change its mind. */
  async #connectOtherWay(plain: boolean, failure: unknown): Promise<PoolClient> {
    if (!this.#plainAllowed || !(lacksTls(failure) || sqlStateOf(failure) === NOT_ADMITTED)) throw failure;
    const client = await (await this.#poolFor(!plain)).connect().catch((second: unknown) => {
      throw lacksTls(second) || (sqlStateOf(second) === NOT_ADMITTED && !lacksTls(failure)) ? failure : second;
    });
    this.#plain = !plain;
    return client;
  }

  #poolFor(plain: boolean): Promise<Pool> {
    if (this.#closed) throw new CannotGetJdbcConnectionException('This DataSource has been closed');
    return plain ? (this.#plainPool ??= createPool({ ...this.#config, ssl: false })) : (this.#pool ??= createPool(this.#config));
  }
}

export namespace PostgresDataSource {
  /** Where the server is, and how it is used. What the URL sets wins. A timeout of zero means none. */
  export interface Options {
    /** Such as `jdbc:postgresql://localhost:5432/shop`. */
    readonly url: string;
    readonly username?: string | null;
    readonly password?: string | null;
    /** 10 by default. */
    readonly maximumPoolSize?: number | null;
    /** How long to wait for a connection: 30 seconds by default. */
    readonly connectionTimeout?: Duration | null;
    /** How long an unused connection is kept: 10 minutes by default. */
    readonly idleTimeout?: Duration | null;
    /** How long to wait for a statement: 60 seconds by default. */
    readonly queryTimeout?: Duration | null;
  }
}

async function createPool(config: PoolConfig): Promise<Pool> {
  const { default: pg } = await importOptional('pg', 'A PostgreSQL DataSource', () => import('pg'));
  const types = new pg.TypeOverrides();
  types.setTypeParser(INT8, parseInt8);
  const pool = new pg.Pool({ ...config, types });
  // An "error" event that nobody listens to ends the process. A connection in use reports through its next statement.
  pool.on('error', (failure) => logger.warn(`An idle database connection was lost: ${failure.message}`));
  pool.on('connect', (client) => client.on('error', () => undefined));
  return pool;
}

function connectionOn(client: PoolClient, inUse: Set<PoolClient>): DataSource.Connection {
  inUse.add(client);
  let open = true;
  let broken: DataAccessException | null = null;
  return {
    async execute(sql, args) {
      if (broken) throw broken;
      if (!open) throw closedConnection();
      // The extended protocol takes one statement only, also where there are no arguments.
      const query = args ? { ...bindArguments(sql, args), queryMode: 'extended' } : { text: sql };
      try {
        const answer: QueryArrayResult | QueryArrayResult[] = await client.query({ ...query, rowMode: 'array' });
        const { fields, rows, rowCount } = [answer].flat().at(-1) as QueryArrayResult;
        return { columns: fields.map((field) => field.name), rows, updateCount: rowCount ?? 0 };
      } catch (failure) {
        const translated =
          toError(failure).message === 'Query read timeout'
            ? new QueryTimeoutException(
                'The database did not answer in time. If the statement is just slow, raise the query timeout.',
              )
            : translateFailure(failure, sql);
        if (sqlStateOf(failure) === null || translated instanceof DataAccessResourceFailureException) broken = translated;
        throw translated;
      }
    },
    close() {
      // The pool would hand an open transaction to the next caller, whose writes would then never be committed.
      if (open && inUse.delete(client)) client.release(broken !== null || client.getTransactionStatus() !== 'I');
      open = false;
    },
  };
}
