// Where a library, left to itself, does what our callers would not expect.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { type AddressInfo, createServer as createTcpServer } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect } from 'chai';
import { ContainerModule, inject, injectable, postConstruct } from 'inversify';
import { decodeJwt } from 'jose';
import sinon from 'sinon';
import * as v from 'vernal';
import { onEachDatabase } from '../support/databases.js';
import { failureOf } from '../support/failureOf.js';
import { postgres } from '../support/postgres.js';
import { eventually } from '../support/rawHttp.js';
import { redisServer } from '../support/redis.js';

describe('RedisClient', () => {
  const timeout = v.Duration.ofMillis(300);

  it('never writes to database 0 in place of one that the server lacks', async function () {
    const server = await redisServer(this);
    const client = new v.RedisClient({ ...server.options, database: 20, timeout });
    try {
      await failureOf(client.execute('set', 'key', 'value'));
      await eventually(async () => (await failureOf(client.execute('set', 'key', 'value'))).message.includes('out of range'));
      expect(await server.call('get', 'key')).to.equal(null);
    } finally {
      await client.close().finally(() => server.kill());
    }
  });

  it('subscribes to a Cluster through whichever node is up, and pauses between its attempts', async function () {
    // Each stands for one node. A message is published on the one that should have the subscriber.
    const nodes = [await redisServer(this), await redisServer(this)];
    const client = new v.RedisClient({ cluster: { nodes: nodes.map(({ address }) => address) }, timeout });
    const heard: string[] = [];
    const attempts: number[] = [];
    const closing = createTcpServer((socket) => (attempts.push(performance.now()), socket.destroy()));
    try {
      await client.subscribe('news', (_channel, message) => heard.push(message));
      for (const node of nodes) {
        await eventually(async () => (await node.call('publish', 'news', node.address), heard.includes(node.address)));
        await node.kill();
      }
      closing.listen(nodes[0].port, '127.0.0.1');
      await eventually(() => attempts.length > 1);
      expect(attempts[1] - attempts[0]).to.be.above(50);
    } finally {
      await Promise.all([client.close(), closing.close(), ...nodes.map((node) => node.kill())]);
    }
  });
});

onEachDatabase('A connection', (dataSource) => {
  it('that is closed in a transaction rolls it back, and does not pass it on', async () => {
    const jdbc = new v.JdbcTemplate(dataSource());
    await jdbc.execute('create table notes (text text)');
    const connection = await dataSource().getConnection();
    await connection.execute("begin; insert into notes values ('abandoned')");
    connection.close();
    await jdbc.update('insert into notes values (?)', 'acknowledged');
    await jdbc.execute('rollback');
    expect(await jdbc.queryForList('select text from notes', String)).to.eql(['acknowledged']);
  });
});

describe('PostgresDataSource', () => {
  it('breaks a connection that stays in use, rather than never closing', async function () {
    this.timeout(90_000);
    const dataSource = new v.PostgresDataSource(await postgres(this));
    const connection = await dataSource.getConnection();
    const stuck = failureOf(connection.execute('select pg_sleep(3)'));
    const clock = sinon.useFakeTimers({ toFake: ['setTimeout'] });
    const closed = dataSource.close();
    await clock.tickAsync(5000).finally(() => clock.restore());
    await closed;
    expect(await stuck).to.be.instanceOf(v.DataAccessResourceFailureException);
    connection.close();
  });
});

describe('An asynchronous Inversify binding', () => {
  @injectable()
  class Repository {
    constructor(@inject('pool') readonly pool: string) {}
  }

  @v.Component
  class Service {
    constructor(readonly repository: Repository) {}
  }

  function contextOf(bindPool) {
    const context = new v.AnnotationConfigApplicationContext();
    context.load(new ContainerModule(({ bind }) => void [bindPool(bind('pool')), bind(Repository).toSelf()]));
    context.register(Service);
    return context;
  }

  it('runs once for one injection', async () => {
    const opened: string[] = [];
    @injectable()
    class Pool {
      @postConstruct()
      async open() {
        opened.push('by a class');
      }
    }
    for (const bindPool of [(pool) => pool.toDynamicValue(async () => opened.push('by a function')), (pool) => pool.to(Pool)]) {
      const context = contextOf(bindPool);
      await context.refresh();
      expect(context.getBean(Service).repository).to.be.instanceOf(Repository);
      await context.close();
    }
    expect(opened).to.eql(['by a function', 'by a class']);
  });

  it('fails the refresh when it rejects, and leaves no rejection unhandled', async () => {
    const unhandled = sinon.spy();
    process.on('unhandledRejection', unhandled);
    const context = contextOf((pool) => pool.toDynamicValue(async () => Promise.reject(new Error('no pool'))));
    const failure = await failureOf(context.refresh());
    await nextTurn();
    process.off('unhandledRejection', unhandled);
    expect([failure.message.includes('no pool'), unhandled.callCount]).to.eql([true, 0]);
  });
});

describe('client_secret_jwt', () => {
  it('addresses its assertion to the token URI, not to its origin', async () => {
    let assertion = '';
    const server = createServer(async (request, response) => {
      assertion = new URLSearchParams(String(Buffer.concat(await request.toArray()))).get('client_assertion')!;
      response.writeHead(200, { 'content-type': 'application/json' }).end('{"access_token":"a","token_type":"Bearer"}');
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const tokenUri = `http://127.0.0.1:${(server.address() as AddressInfo).port}/realms/shop/token`;
    const registration = v.ClientRegistration.withRegistrationId('job')
      .clientId('job')
      .clientSecret('a-secret-of-thirty-two-bytes-too')
      .clientAuthenticationMethod(v.ClientAuthenticationMethod.CLIENT_SECRET_JWT)
      .authorizationGrantType(v.AuthorizationGrantType.CLIENT_CREDENTIALS)
      .tokenUri(tokenUri)
      .build();
    try {
      await new v.RestClientClientCredentialsTokenResponseClient().getTokenResponse(
        new v.OAuth2ClientCredentialsGrantRequest(registration),
      );
    } finally {
      server.close();
    }
    expect(decodeJwt(assertion).aud).to.equal(tokenUri);
  });
});
