// Where a library, left to itself, does what our callers would not expect.
import { EventEmitter, once } from 'node:events';
import { createServer } from 'node:http';
import { type AddressInfo, connect, createServer as createTcpServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import { expect } from 'chai';
import { Type, plainToInstance } from 'class-transformer';
import { ContainerModule, inject, injectable, postConstruct } from 'inversify';
import { decodeJwt } from 'jose';
import sinon from 'sinon';
import * as v from 'vernal';
import { createConnector } from '../../src/container/connector/createConnector.js';
import { UwsBody } from '../../src/container/connector/uws/uwsBody.js';
import { readJson } from '../../src/web/bind/internal/readJson.js';
import { writeJson } from '../../src/web/bind/internal/writeJson.js';
import { onEachDatabase } from '../support/databases.js';
import { failureOf } from '../support/failureOf.js';
import { ISSUER, identityProvider } from '../support/identityProvider.js';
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

describe('RedisSessionRepository', () => {
  let server, client: v.RedisClient, repository: v.RedisSessionRepository, session;
  before(async function () {
    server = await redisServer(this);
    client = new v.RedisClient(server.options);
    repository = new v.RedisSessionRepository(client);
  });
  beforeEach(() => repository.save((session = repository.createSession())));
  after(() => client?.close().finally(() => server.kill()));

  it('fails a change of id that the driver sent twice, as on a Cluster, and does not take the session for ended', async () => {
    const send = client.executeScript.bind(client);
    const twice = sinon.stub(client, 'executeScript').callsFake((...args) => send(...args).then(() => send(...args)));
    session.changeSessionId();
    expect((await failureOf(repository.save(session)).finally(() => twice.restore())).message).to.include('sent twice');
  });

  it('ends a session when Redis is full', async () => {
    await server.call('config', 'set', 'maxmemory', 1);
    expect((await failureOf(repository.save(repository.createSession()))).message).to.include('OOM');
    await repository.deleteById(session.getId());
    expect(await repository.findById(session.getId())).to.equal(null);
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
    const open = (how: string) => () => Promise.resolve(opened.push(how));
    for (const bindPool of [
      (pool) => pool.toDynamicValue(async () => opened.push('by a function')),
      (pool) => pool.to(Pool),
      (pool) => pool.toDynamicValue(open('by a plain function')),
      (pool) => pool.toDynamicValue(() => 0).onActivation(open('on activation')),
    ]) {
      const context = contextOf(bindPool);
      await context.refresh();
      expect(context.getBean(Service).repository).to.be.instanceOf(Repository);
      await context.close();
    }
    expect(opened).to.eql(['by a function', 'by a class', 'by a plain function', 'on activation']);
  });

  it('is told apart from one that throws, whose failure getBean gives at once', async () => {
    const context = new v.AnnotationConfigApplicationContext();
    const fail = sinon.stub().throws(new Error('no pool'));
    context.load(new ContainerModule(({ bind }) => void bind('pool').toDynamicValue(fail)));
    await context.refresh();
    expect((await failureOf(context.getBeanAsync('pool'))).message).to.include('no pool');
    expect(fail.callCount).to.equal(1);
    expect(() => context.getBean('pool')).to.throw('no pool');
    await context.close();
  });

  it('may be one that serves only requests with no parent', async () => {
    const context = new v.AnnotationConfigApplicationContext();
    context.load(
      new ContainerModule(
        ({ bind }) =>
          void bind('pool')
            .toConstantValue('root')
            .whenNoParent(() => true),
      ),
    );
    await context.refresh();
    expect([context.getBean('pool'), await context.getBeanAsync('pool')]).to.eql(['root', 'root']);
    await context.close();
  });

  it('fails the refresh when it rejects, and leaves no rejection unhandled', async () => {
    const unhandled = sinon.spy();
    process.on('unhandledRejection', unhandled);
    const context = contextOf((pool) => pool.toDynamicValue(() => Promise.reject(new Error('no pool'))));
    const failure = await failureOf(context.refresh());
    await nextTurn();
    process.off('unhandledRejection', unhandled);
    expect([failure.message.includes('no pool'), unhandled.callCount]).to.eql([true, 0]);
  });
});

describe("The discriminator of class-transformer's @Type", () => {
  class Pet {
    name = '';
  }
  class Cat extends Pet {
    lives = 9;
  }
  class Dog extends Pet {
    good = true;
  }
  const subTypes = [Cat, Dog].map((value) => ({ value, name: value.name.toLowerCase() }));
  class Home {
    @Type(() => Pet, { discriminator: { property: 'kind', subTypes } })
    favourite: Pet | null = null;
    @Type(() => Pet, { discriminator: { property: 'kind', subTypes }, keepDiscriminatorProperty: true })
    pets: Pet[] = [];
  }
  const json = '{"favourite":{"name":"Tom","lives":3,"kind":"cat"},"pets":[{"name":"Rex","good":false,"kind":"dog"}]}';

  it('is read and written as the library does it', () => {
    const home = readJson(json, Home, 10) as Home;
    expect(isDeepStrictEqual(home, plainToInstance(Home, JSON.parse(json) as object))).to.equal(true);
    expect(writeJson(home)).to.equal(json);
  });

  it('gives the declared class for any other name, and still checks each field', () => {
    for (const kind of ['"fox"', '"constructor"', '["cat"]', 'null'])
      expect((readJson(`{"favourite":{"kind":${kind}}}`, Home, 10) as Home).favourite!.constructor).to.equal(Pet);
    expect(() => readJson(json.replace('3', '"many"'), Home, 10)).to.throw(v.HttpMessageNotReadableException);
  });
});

describe('A token response', () => {
  it('is taken where Spring takes it, though openid-client would not', async () => {
    let answer: [number, object];
    const server = createServer((_request, response) =>
      response.writeHead(answer[0]).end(JSON.stringify({ access_token: 'a', token_type: 'BEARER', ...answer[1] })),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const registration = v.ClientRegistration.withRegistrationId('job')
      .clientId('job')
      .authorizationGrantType(v.AuthorizationGrantType.CLIENT_CREDENTIALS)
      .tokenUri(`http://127.0.0.1:${(server.address() as AddressInfo).port}/token`)
      .build();
    const read = async (status: number, fields: object) => {
      answer = [status, fields];
      const grant = new v.OAuth2ClientCredentialsGrantRequest(registration);
      const token = (await new v.RestClientClientCredentialsTokenResponseClient().getTokenResponse(grant)).getAccessToken();
      return `${(token.getExpiresAt()!.getTime() - token.getIssuedAt()!.getTime()) / 1000} ${[...token.getScopes()]}`;
    };
    try {
      expect(await read(201, { expires_in: '60', scope: ['read', 'write'] })).to.equal('60 read,write');
      for (const expires_in of [-1, 'never', '5 minutes', {}]) expect(await read(200, { expires_in })).to.equal('1 ');
      for (const fields of [{ access_token: '' }, { access_token: {} }, { token_type: 'mac' }])
        expect((await failureOf(read(200, fields))).message).to.include('no usable token');
    } finally {
      server.close();
    }
  });
});

describe('SAML metadata from a server', () => {
  it('is read in the encoding that it declares', async () => {
    const provider = await identityProvider();
    provider.stop();
    const text = (encoding: string) =>
      `<?xml version="1.0" encoding="${encoding}"?>${provider.metadata.replace(ISSUER, 'urn:k\u00f6ln')}`;
    const files = [Buffer.from(text('ISO-8859-1'), 'latin1'), Buffer.from(`\ufeff${text('UTF-16')}`, 'utf16le')];
    const server = createServer((request, response) => response.end(files[request.url!.slice(1)]));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const read = async (_file: Buffer, index: number) =>
      (
        await v.RelyingPartyRegistrations.fromMetadataLocation(
          `http://127.0.0.1:${(server.address() as AddressInfo).port}/${index}`,
        )
      )
        .build()
        .getAssertingPartyMetadata()
        .getEntityId();
    expect(await Promise.all(files.map(read)).finally(() => server.close())).to.eql(['urn:k\u00f6ln', 'urn:k\u00f6ln']);
  });
});

describe('uWebSockets.js', () => {
  it('loses nothing of a chunked response that is written as the request arrives, when the socket fills', async () => {
    const options = { port: 0, address: '127.0.0.1' };
    const connector = await createConnector('uws', options);
    // The second overflows the native cork buffer.
    const pieces = [16_000, 500].map((size) => Buffer.alloc(size, 'x'));
    const progress = new EventEmitter();
    const port = await connector.listen(options, async (exchange) => {
      exchange.begin(200, [], -1);
      progress.emit('step', false);
      while (await exchange.readBody()) {
        for (const piece of pieces) exchange.write(piece);
        const drained = exchange.drain();
        progress.emit('step', drained !== undefined);
        await drained;
      }
      exchange.end();
    });
    try {
      for (let round = 0; round < 2; round++) {
        const client = connect({ port, host: '127.0.0.1', noDelay: true });
        client.write('POST / HTTP/1.1\r\nHost: x\r\nContent-Length: 10000\r\n\r\n');
        let sent = 0;
        for (; !(await once(progress, 'step'))[0]; sent++) client.write('.');
        client.write('.'.repeat(10_000 - sent));
        let text = '';
        for await (const bytes of client) if ((text += bytes).endsWith('\r\n0\r\n\r\n')) break;
        const lines = text.slice(text.indexOf('\r\n\r\n') + 4, -7).split('\r\n');
        const sizes = lines.filter((_, index) => index % 2 === 0).map((line) => parseInt(line, 16));
        expect(lines.filter((_, index) => index % 2 === 1).map((line) => line.length)).to.eql(sizes);
        expect(sizes.reduce((sum, size) => sum + size) % 16_500).to.equal(0);
      }
    } finally {
      await connector.close();
    }
  });
});

describe('UwsBody', () => {
  /** uWebSockets.js as it is under a fast sender: it goes on, whatever it is told. */
  function flooded(megabytes: number) {
    const native = { onData: sinon.spy(), pause: sinon.spy(), resume: sinon.spy() };
    const body = new UwsBody(native as never, false);
    for (let index = 0; index < megabytes; index++)
      native.onData.firstCall.args[0](new Uint8Array(1 << 20).fill(index).buffer, false);
    return { body, native, end: () => native.onData.firstCall.args[0](new ArrayBuffer(0), true) };
  }
  const drain = (body: UwsBody) => {
    const chunks: Buffer[] = [];
    for (let chunk = body.read(); chunk; chunk = body.read()) chunks.push(chunk as Buffer);
    return Buffer.concat(chunks);
  };

  it('gives in order what came after a pause, and resumes only once all of it is read', () => {
    const { body, native, end } = flooded(12);
    const first = Buffer.concat(Array.from({ length: 10 }, () => body.read() as Buffer));
    native.onData.firstCall.args[0](new Uint8Array(1 << 20).fill(12).buffer, false);
    expect(native.resume.called).to.equal(false);
    end();
    const sent = Buffer.concat(Array.from({ length: 13 }, (_, index) => Buffer.alloc(1 << 20, index)));
    expect(Buffer.concat([first, drain(body)]).equals(sent)).to.equal(true);
  });

  it('never passes off a body as whole when a part of it was dropped', () => {
    const aborted = flooded(12);
    aborted.end();
    aborted.body.detach();
    expect(() => drain(aborted.body)).to.throw(v.ClientAbortException);

    const folder = tmpdir();
    process.env.TMPDIR = join(folder, 'vernal-no-such-folder');
    const { body, end } = flooded(12);
    process.env.TMPDIR = folder;
    end();
    expect(() => drain(body)).to.throw(v.IOException, 'could not hold it');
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
