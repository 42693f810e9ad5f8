import type { PGlite } from '@electric-sql/pglite';
import { Implements } from '../../lang/Implements.js';
import { toError } from '../../lang/internal/causesOf.js';
import { importOptional } from '../../lang/internal/importOptional.js';
import { CannotGetJdbcConnectionException, DataIntegrityViolationException } from '../DataAccessExceptions.js';
import { DataSource } from '../DataSource.js';
import { INT8, bindArguments, closedConnection, parseInt8, sqlStateOf, translateFailure } from '../internal/postgresDialect.js';

const DATE = 1082;
const WAIT_MILLIS = 30_000;

/**
 * PostgreSQL in memory, through the `@electric-sql/pglite` package: for examples and tests, as H2 is in Spring.
 * It has one connection, which callers take in turn, and its statements run on the event loop.
 */
@Implements(DataSource)
export class EmbeddedDataSource implements DataSource {
  #database: Promise<PGlite> | null = null;
  #lastInLine: Promise<unknown> = Promise.resolve();
  #closed = false;

  /** Starts the database now, rather than at its first use. */
  async start(): Promise<void> {
    await this.#started();
  }

  async getConnection(): Promise<DataSource.Connection> {
    const database = await this.#started();
    return connectionTo(database, await this.#takeTurn());
  }

  /** Waits for those who are using it. The data is lost. */
  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    const database = await this.#database?.catch(() => null);
    const release = await this.#takeTurn();
    await database?.close().finally(release);
  }

  #started(): Promise<PGlite> {
    if (this.#closed) throw new CannotGetJdbcConnectionException('This DataSource has been closed');
    return (this.#database ??= createDatabase());
  }

  /** Gives the function that ends the turn. */
  #takeTurn(): Promise<() => void> {
    const previous = this.#lastInLine;
    let release = (): void => undefined;
    this.#lastInLine = new Promise<void>((resolve) => (release = resolve)).then(() => previous).then(() => undefined);
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        release();
        reject(
          new CannotGetJdbcConnectionException(
            'The embedded database has one connection, and it stayed in use. Close each one that you get.',
          ),
        );
      }, WAIT_MILLIS);
      void previous.then(() => {
        clearTimeout(timer);
        resolve(release);
      });
    });
  }
}

async function createDatabase(): Promise<PGlite> {
  const purpose = 'The embedded database, which is used when spring.datasource.url is not set,';
  const { PGlite } = await importOptional('@electric-sql/pglite', purpose, () => import('@electric-sql/pglite'));
  const { citext } = await import('@electric-sql/pglite/contrib/citext');
  return PGlite.create({ extensions: { citext }, parsers: { [INT8]: parseInt8, [DATE]: (text) => new Date(`${text}T00:00`) } });
}

function connectionTo(database: PGlite, release: () => void): DataSource.Connection {
  let open = true;
  return {
    async execute(sql, args) {
      if (!open) throw closedConnection();
      const bound = args && bindArguments(sql, args);
      try {
        const result = bound
          ? await database.query(bound.text, bound.values, { rowMode: 'array' })
          : (await database.exec(sql, { rowMode: 'array' })).at(-1);
        const columns = result?.fields.map((field) => field.name) ?? [];
        return { columns, rows: (result?.rows ?? []) as unknown[][], updateCount: result?.affectedRows ?? 0 };
      } catch (failure) {
        if (sqlStateOf(failure) !== null) throw translateFailure(failure, sql);
        // With no network to fail, this is the driver refusing an argument before it sends it.
        throw new DataIntegrityViolationException(`An argument does not suit its column: ${toError(failure).message}`);
      }
    },
    close() {
      if (!open) return;
      open = false;
      // The next caller must not find itself in this one's transaction.
      if (database.isInTransaction()) void database.exec('rollback').then(release, release);
      else release();
    },
  };
}
