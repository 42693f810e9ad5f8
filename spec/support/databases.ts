import { JdbcTemplate } from '../../src/jdbc/core/JdbcTemplate.js';
import type { DataSource } from '../../src/jdbc/DataSource.js';
import { EmbeddedDataSource } from '../../src/jdbc/datasource/EmbeddedDataSource.js';
import { PostgresDataSource } from '../../src/jdbc/datasource/PostgresDataSource.js';
import { postgres } from './postgres.js';

let embedded: EmbeddedDataSource | undefined;

/** One PGlite for all specs, since it is slow to start. Never close it. */
export function embeddedDatabase(): EmbeddedDataSource {
  return (embedded ??= new EmbeddedDataSource());
}

/** Drops every table. */
export function emptyDatabase(dataSource: DataSource): Promise<void> {
  return new JdbcTemplate(dataSource).execute('drop schema public cascade; create schema public');
}

/** Declares the specs twice: on PGlite and on a PostgreSQL server. Each starts with an empty database. */
export function onEachDatabase(title: string, specs: (dataSource: () => DataSource) => void): void {
  for (const kind of ['PGlite', 'PostgreSQL']) {
    describe(`${title}, on ${kind},`, () => {
      let dataSource: EmbeddedDataSource | PostgresDataSource;
      before(async function () {
        this.timeout(120_000);
        dataSource = kind === 'PGlite' ? embeddedDatabase() : new PostgresDataSource(await postgres(this));
        await dataSource.start();
      });
      beforeEach(() => emptyDatabase(dataSource));
      after(() => (dataSource instanceof PostgresDataSource ? dataSource.close() : undefined));
      specs(() => dataSource);
    });
  }
}
