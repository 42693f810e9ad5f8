import { expect } from 'chai';
import { JdbcTemplate } from '../../src/jdbc/core/JdbcTemplate.js';
import {
  CannotGetJdbcConnectionException,
  DataAccessResourceFailureException,
  QueryTimeoutException,
} from '../../src/jdbc/DataAccessExceptions.js';
import { PostgresDataSource } from '../../src/jdbc/datasource/PostgresDataSource.js';
import { parseJdbcUrl } from '../../src/jdbc/internal/jdbcUrl.js';
import { Duration } from '../../src/lang/Duration.js';
import { IllegalArgumentException } from '../../src/lang/Exceptions.js';
import { DaoAuthenticationProvider } from '../../src/security/authentication/dao/DaoAuthenticationProvider.js';
import { ProviderManager } from '../../src/security/authentication/ProviderManager.js';
import { UsernamePasswordAuthenticationToken } from '../../src/security/authentication/UsernamePasswordAuthenticationToken.js';
import { JdbcUserDetailsManager } from '../../src/security/provisioning/JdbcUserDetailsManager.js';
import { failureOf } from '../support/failureOf.js';
import { type PostgresServer, postgres } from '../support/postgres.js';
import { InternalAuthenticationServiceException } from '../../src/security/authentication/AuthenticationExceptions.js';

describe('PostgresDataSource', () => {
  let server: PostgresServer;
  let opened: PostgresDataSource[] = [];
  const open = (options = {}) => new JdbcTemplate(opened[opened.push(new PostgresDataSource({ ...server, ...options })) - 1]!);

  before(async function () {
    this.timeout(120_000);
    server = await postgres(this);
  });
  afterEach(async () => {
    for (const each of opened) await each.close();
    opened = [];
  });

  it('survives losing idle and busy connections, is no failed login while down, and recovers', async () => {
    const jdbc = open();
    await Promise.all([jdbc.execute('select 1'), jdbc.execute('select 1'), jdbc.execute('select 1')]);
    const held = await jdbc.getDataSource().getConnection();
    const busy = failureOf(jdbc.execute('select pg_sleep(20)'));
    const manager = new ProviderManager(new DaoAuthenticationProvider(new JdbcUserDetailsManager(jdbc.getDataSource())));
    await server.stop();
    try {
      expect(await busy).to.be.instanceOf(DataAccessResourceFailureException);
      expect(await failureOf(held.execute('select 1'))).to.be.instanceOf(DataAccessResourceFailureException);
      const failure = await failureOf(manager.authenticate(new UsernamePasswordAuthenticationToken('ann', 'pw')));
      expect(failure).to.be.instanceOf(InternalAuthenticationServiceException);
      expect(failure.cause).to.be.instanceOf(CannotGetJdbcConnectionException);
    } finally {
      held.close();
      await server.start();
    }
    expect(await jdbc.queryForObject('select 1', Number)).to.equal(1);
  });

  it('gives up on a slow statement, and does not reuse its connection', async () => {
    const jdbc = open({ queryTimeout: Duration.ofMillis(1000), maximumPoolSize: 1 });
    expect(await failureOf(jdbc.execute('select pg_sleep(5)'))).to.be.instanceOf(QueryTimeoutException);
    expect(await jdbc.queryForObject('select 2', Number)).to.equal(2);
  });

  it('reports a wrong password without showing it', async () => {
    const failure = await failureOf(open({ password: 'hunter2' }).execute('select 1'));
    expect(failure).to.be.instanceOf(CannotGetJdbcConnectionException);
    expect(failure.message).to.contain('authentication failed').and.not.contain('hunter2');
  });

  it('takes the user, the password and the schema from the URL', async () => {
    const jdbc = open({
      username: null,
      password: null,
      url: `${server.url}?user=spec&password=${server.password}&currentSchema=pg_catalog`,
    });
    expect(await jdbc.queryForObject('select current_schema()', String)).to.equal('pg_catalog');
  });

  it('never falls back to plain text when TLS is asked for', async () => {
    for (const query of ['sslmode=require', 'ssl=true']) {
      expect((await failureOf(open({ url: `${server.url}?${query}` }).execute('select 1'))).message).to.contain(
        'does not support SSL',
      );
    }
  });
});

describe('parseJdbcUrl', () => {
  it('reads each form of the URL', () => {
    expect(parseJdbcUrl('jdbc:postgresql:shop').config).to.include({ host: 'localhost', port: 5432, database: 'shop' });
    expect(parseJdbcUrl('jdbc:postgresql://[::1]:6000/my%20shop?sslmode=disable').config).to.include({
      host: '::1',
      port: 6000,
      database: 'my shop',
      ssl: false,
    });
    expect(parseJdbcUrl('postgres://ann:p%40ss@localhost/shop').config).to.include({ user: 'ann', password: 'p@ss' });
    expect(parseJdbcUrl('jdbc:postgresql:shop?ssl=true').config.ssl).to.include({ rejectUnauthorized: true });
  });

  it('refuses what it cannot honour, without showing the URL', async () => {
    for (const url of [
      'jdbc:h2:mem:test?',
      'jdbc:postgresql://a:1,b:2/x?',
      'jdbc:postgresql:x?sslmode=maybe&',
      'jdbc:postgresql:x?sslfactory=y&',
    ]) {
      const failure = await failureOf(() => parseJdbcUrl(`${url}password=hunter2`));
      expect(failure).to.be.instanceOf(IllegalArgumentException);
      expect(failure.message).not.to.contain('hunter2');
    }
  });
});
