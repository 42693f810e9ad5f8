// A write that was answered with a failure may still be on its way to the store.
import { once } from 'node:events';
import { type AddressInfo, connect, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'chai';
import * as v from 'vernal';
import { failureOf } from '../support/failureOf.js';
import { postgres } from '../support/postgres.js';
import { eventually } from '../support/rawHttp.js';
import { redisServer } from '../support/redis.js';
import { PATIENCE, loginOf } from './stores.js';

const CONTEXT = 'SPRING_SECURITY_CONTEXT';

/** A proxy that can keep back one message, and break the connection of the client that sent it. */
async function delayingProxy(port: number) {
  let passing = Infinity;
  let deliver: (() => Promise<unknown>) | null = null;
  const server = createServer({ noDelay: true }, (client) => {
    const store = connect({ port, host: '127.0.0.1', noDelay: true });
    const closed = once(store, 'close').catch(() => null);
    let holding = false;
    for (const socket of [client, store]) socket.on('error', () => client.destroy());
    store.on('data', (answer) => client.write(answer));
    client.on('close', () => holding || store.end());
    client.on('data', (message) => {
      if (passing-- > 0) return void store.write(message);
      [passing, holding, deliver] = [Infinity, true, () => (store.end(message), closed)];
      client.destroy();
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return {
    port: (server.address() as AddressInfo).port,
    holdAfter: (count: number) => void (passing = count),
    deliver: () => deliver!(),
    close: () => server.close(),
  };
}

async function onRedis(context: Mocha.Context) {
  const server = await redisServer(context);
  const proxy = await delayingProxy(server.port);
  const clients = [proxy.port, server.port].map((port) => new v.RedisClient({ host: '127.0.0.1', port, timeout: PATIENCE }));
  const [delayed, direct] = clients.map((client) => new v.RedisSessionRepository(client));
  const close = () => Promise.all(clients.map((client) => client.close())).then(() => server.kill());
  return { proxy, delayed, direct, close };
}

async function onPostgres(context: Mocha.Context) {
  const server = await postgres(context);
  const { port } = new URL(server.url.slice('jdbc:'.length));
  const proxy = await delayingProxy(Number(port));
  const sources = [`${server.url.replace(port, `${proxy.port}`)}?sslmode=disable`, server.url].map(
    (url) => new v.PostgresDataSource({ ...server, url }),
  );
  const [delayed, direct] = sources.map((source) => new v.JdbcIndexedSessionRepository(new v.JdbcTemplate(source)));
  for (const repository of [delayed, direct]) {
    repository.setTableName('late');
    repository.setTimeout(PATIENCE);
  }
  await direct.createTables();
  return { proxy, delayed, direct, close: () => Promise.all(sources.map((source) => source.close())) };
}

/** Each with the messages that can be held up: Redis's first and second try; PostgreSQL's change and its commit. */
for (const [name, start, steps] of [
  ['Redis', onRedis, [0, 1]],
  ['PostgreSQL', onPostgres, [2, 3]],
] as const) {
  describe(`a write that reaches ${name} after its failure`, () => {
    let store;
    before(async function () {
      this.timeout(90_000);
      store = await start(this);
    });
    after(() => store?.close().finally(() => store.proxy.close()));

    async function change(session, action) {
      action(session);
      await store.direct.save(session);
      return session;
    }

    /** Gives the session as it is stored once the late write has arrived. */
    async function overtake(step: number, late, later) {
      const { proxy, delayed, direct } = store;
      const id = (await change(direct.createSession(), (session) => session.setAttribute('note', 'first'))).getId();
      const [first, second] = [await delayed.findById(id), await direct.findById(id)];
      // So that the first try is out of turn.
      if (step > 0) await change(await direct.findById(id), (session) => session.setAttribute('other', 1));
      proxy.holdAfter(step);
      expect(await failureOf(late(first, delayed))).to.be.instanceOf(v.DataAccessException);
      const acknowledged = change(second, later);
      // PostgreSQL has the row locked, so there the later write waits.
      await (step > 1 ? sleep(20) : acknowledged);
      await Promise.all([proxy.deliver(), acknowledged]);
      return direct.findById(second.getId());
    }
    const saving = (action) => (session, repository) => (action(session), repository.save(session));
    const logIn = (session) => session.setAttribute(CONTEXT, loginOf('ann'));
    const note = (text: string) => (session) => session.setAttribute('note', text);

    for (const step of steps) {
      it(`does not undo a later write, even of the value that was there (message ${step + 1})`, async () => {
        expect((await overtake(step, saving(note('late')), note('first'))).getAttribute('note')).to.equal('first');
      });

      it(`does not undo a later logout that keeps the session (message ${step + 1})`, async () => {
        const session = await overtake(step, saving(logIn), (each) => each.removeAttribute(CONTEXT));
        expect([session.getAttribute(CONTEXT), session.indexes.size]).to.eql([null, 0]);
      });
    }

    it('does not end or rename a session that has had a later login', async () => {
      const remove = (session, repository) => repository.deleteById(session.getId());
      for (const late of [remove, saving((session) => session.changeSessionId())])
        expect((await overtake(steps[0], late, logIn)).getAttribute(CONTEXT)).not.to.equal(null);
    });

    if (name === 'PostgreSQL') {
      it('does not keep its session locked for longer than the timeout', async () => {
        const { proxy, delayed, direct } = store;
        const session = await change(direct.createSession(), note('first'));
        await delayed.findById('connected');
        delayed.setTimeout(v.Duration.ofMillis(200));
        proxy.holdAfter(3);
        await failureOf(delayed.deleteById(session.getId())).finally(() => delayed.setTimeout(PATIENCE));
        await change(session, note('later'));
        expect((await direct.findById(session.getId())).getAttribute('note')).to.equal('later');
      });
    }

    it('fails the request whose new session it was under FlushMode.IMMEDIATE, so that the id is never given out', async () => {
      const { proxy, delayed } = store;
      await delayed.findById('connected');
      delayed.setFlushMode(v.FlushMode.IMMEDIATE);
      proxy.holdAfter(0);
      const session = delayed.createSession();
      delayed.setFlushMode(v.FlushMode.ON_SAVE);
      await eventually(() => session.lostBy);
      await proxy.deliver();
      expect(await failureOf(delayed.save(session))).to.be.instanceOf(v.DataAccessException);
    });
  });
}

describe('RedisClient with minReplicas', () => {
  it('acknowledges a change or a logout only once a replica has it, and reads without one', async function () {
    const master = await redisServer(this);
    const replica = await redisServer(this, `replicaof 127.0.0.1 ${master.port}`);
    const client = new v.RedisClient({ ...master.options, minReplicas: 1, timeout: v.Duration.ofMillis(600) });
    try {
      const repository = new v.RedisSessionRepository(client);
      const [kept, ended] = [repository.createSession(), repository.createSession()];
      const saved = (session) =>
        repository.save(session).then(
          () => true,
          () => false,
        );
      // A new replica is sent writes only after its first report.
      await eventually(async () => (await master.call('set', 'ready', 1), await replica.call('get', 'ready')) === '1');
      await eventually(async () => (kept.changeSessionId(), saved(kept)));
      await eventually(async () => (ended.changeSessionId(), saved(ended)));
      expect(await replica.call('keys', `*${kept.getId()}`)).to.have.length(1);
      replica.freeze();
      const failure = failureOf(repository.deleteById(ended.getId()));
      expect(await repository.findById(kept.getId())).not.to.equal(null);
      expect((await failure).message).to.match(/0 of the 1 replicas|did not answer/);
    } finally {
      await Promise.all([client.close(), master.kill(), replica.kill()]);
    }
  });

  it('is refused for a Cluster', () => {
    expect(() => new v.RedisClient({ cluster: { nodes: ['127.0.0.1:1'] }, minReplicas: 1 })).to.throw('not a Cluster');
  });
});
