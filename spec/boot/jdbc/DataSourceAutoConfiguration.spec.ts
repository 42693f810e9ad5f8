import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import sinon from 'sinon';
import { DataSourceAutoConfiguration } from '../../../src/boot/jdbc/DataSourceAutoConfiguration.js';
import { AnnotationConfigApplicationContext } from '../../../src/context/annotation/AnnotationConfigApplicationContext.js';
import { SimpleCommandLinePropertySource } from '../../../src/context/core/env/SimpleCommandLinePropertySource.js';
import { DefaultResourceLoader } from '../../../src/context/core/io/DefaultResourceLoader.js';
import { Component } from '../../../src/context/stereotype/Component.js';
import { JdbcTemplate } from '../../../src/jdbc/core/JdbcTemplate.js';
import { BadSqlGrammarException } from '../../../src/jdbc/DataAccessExceptions.js';
import { DataSource } from '../../../src/jdbc/DataSource.js';
import { EmbeddedDataSource } from '../../../src/jdbc/datasource/EmbeddedDataSource.js';
import { PostgresDataSource } from '../../../src/jdbc/datasource/PostgresDataSource.js';
import type { Class } from '../../../src/lang/Class.js';
import { causesOf } from '../../../src/lang/internal/causesOf.js';
import { JdbcDaoImpl } from '../../../src/security/core/userdetails/jdbc/JdbcDaoImpl.js';
import { JdbcUserDetailsManager } from '../../../src/security/provisioning/JdbcUserDetailsManager.js';
import { emptyDatabase } from '../../support/databases.js';
import { failureOf } from '../../support/failureOf.js';
import { type PostgresServer, postgres } from '../../support/postgres.js';

describe('DataSourceAutoConfiguration', () => {
  let server: PostgresServer;
  let folder: string;
  let context: AnnotationConfigApplicationContext;
  const write = (files: Record<string, string | Buffer>) =>
    Object.entries(files).forEach(([name, content]) => writeFileSync(join(folder, name), content));
  const start = async (args: string[], ...classes: Class[]) => {
    context = new AnnotationConfigApplicationContext(...classes, DataSourceAutoConfiguration);
    context.setResourceLoader(new DefaultResourceLoader([folder]));
    context
      .getEnvironment()
      .getPropertySources()
      .addFirst(new SimpleCommandLinePropertySource(...args));
    await context.refresh();
  };
  const always = (...more: string[]) => [...server.args, '--spring.sql.init.mode=always', ...more];
  const words = () => context.getBean(JdbcTemplate).queryForList('select word from words', String);
  const reasonFor = async (args: string[]) =>
    causesOf(await failureOf(start(args)))
      .map(String)
      .join();

  before(async function () {
    this.timeout(120_000);
    server = await postgres(this);
  });
  beforeEach(async () => {
    folder = mkdtempSync(join(tmpdir(), 'vernal-sql-'));
    const dataSource = new PostgresDataSource(server);
    await emptyDatabase(dataSource).finally(() => dataSource.close());
  });
  afterEach(async () => {
    await context.close();
    rmSync(folder, { recursive: true });
  });

  const SCHEMA = { 'schema.sql': 'create table words (word text);' };
  const DATA = "insert into words values ('café\nau lait');\n";

  it('starts no database for an application that asks for none', async () => {
    const started = sinon.spy(EmbeddedDataSource.prototype, 'start');
    await start([]);
    expect(started.called).to.equal(false);
  });

  it('runs the schema and then the data before any bean can query', async () => {
    write({ ...SCHEMA, 'data.sql': DATA });
    @Component
    class Early {
      seen: unknown;
      constructor(readonly jdbc: JdbcTemplate) {}
      async afterPropertiesSet() {
        this.seen = await this.jdbc.queryForList('select word from words', String);
      }
    }
    await start(always(), Early);
    expect(context.getBean(Early).seen).to.deep.equal(['café\nau lait']);
  });

  it('leaves a server alone unless the mode is always', async () => {
    write(SCHEMA);
    await start(server.args);
    expect(await failureOf(words())).to.be.instanceOf(BadSqlGrammarException);
  });

  it('reads scripts with a byte-order mark, CR LF, or another encoding', async () => {
    write({
      ...SCHEMA,
      'd1.sql': `\ufeff${DATA.replaceAll('\n', '\r\n')}`,
      'd2.sql': Buffer.from(`\ufeff${DATA}`, 'utf16le'),
      'd3.sql': Buffer.from(DATA, 'latin1'),
    });
    const locations = '--spring.sql.init.data-locations=classpath:d*.sql,optional:classpath:absent.sql';
    expect(await reasonFor(always(locations))).to.match(/d3\.sql.*line 1.*UTF-8/);
    await start(always(locations, '--spring.sql.init.encoding=ISO-8859-1'));
    expect(await words()).to.deep.equal(Array(3).fill('café\nau lait'));
  });

  it('finds scripts by a pattern with several wildcards', async () => {
    write({ ...SCHEMA, 'v1-a.sql': DATA, 'v2-b.sql': DATA, 'v10-c.sql': 'wrong' });
    await start(always('--spring.sql.init.data-locations=classpath*:**/v?-*.sql'));
    expect(await words()).to.have.length(2);
  });

  it('offers the built-in user schema at Spring’s location', async () => {
    await start(always(`--spring.sql.init.schema-locations=classpath:${JdbcDaoImpl.DEFAULT_USER_SCHEMA_DDL_LOCATION}`));
    expect(await new JdbcUserDetailsManager(context.getBean(DataSource)).userExists('ann')).to.equal(false);
  });

  it('stops start-up, naming the cause', async () => {
    write({ ...SCHEMA, 'data.sql': `${DATA}insert into nowhere values (1);` });
    expect(await reasonFor(always())).to.match(/data\.sql.*line 3: relation "nowhere"/);
    expect(await reasonFor(always('--spring.sql.init.data-locations=absent.sql'))).to.contain('absent.sql, which does not exist');
    expect(await reasonFor(['--spring.sql.init.mode=sometimes'])).to.contain('always, embedded, never');
    expect(await reasonFor(['--spring.datasource.url=jdbc:h2:mem:test'])).to.contain('set no URL');
  });
});
