import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import {
  Duration,
  FindByIndexNameSessionRepository,
  JdbcIndexedSessionRepository,
  JdbcTemplate,
  MapSession,
  RedisClient,
  RedisIndexedSessionRepository,
  TransactionTemplate,
} from 'vernal';
import { onEachDatabase } from '../support/databases.js';
import { type RedisServer, redisServer } from '../support/redis.js';
import { PATIENCE } from './stores.js';

const ID = '00000000-0000-4000-8000-000000000abc';
const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8');

async function expectFixture(repository) {
  const session = (await repository.findByPrincipalName('alice')).get(ID);
  expect([
    session.getCreationTime().getTime(),
    session.getLastAccessedTime().getTime(),
    session.getAttribute('note'),
  ]).to.deep.equal([1_700_000_000_000, 1_700_000_060_000, 'hello']);
  return session;
}

describe('format 1 of a session in Redis', () => {
  const keys: Record<string, string[] | Record<string, string>> = JSON.parse(fixture('redis-1.json'));
  let server: RedisServer, client: RedisClient, repository: RedisIndexedSessionRepository;
  before(async function () {
    server = await redisServer(this);
    client = new RedisClient({ ...server.options, timeout: PATIENCE });
  });
  beforeEach(async () => {
    repository = new RedisIndexedSessionRepository(client);
    await client.execute('flushall');
  });
  after(async () => (await client?.close(), server?.kill()));

  async function load() {
    for (const [key, value] of Object.entries(keys)) {
      await (Array.isArray(value)
        ? client.execute('zadd', key, 0, value[0])
        : client.execute('hset', key, ...Object.entries<string>(value).flat()));
    }
  }

  it('is read', async () => {
    await load();
    await expectFixture(repository);
  });

  it('is written', async () => {
    repository.setSessionIdGenerator(() => ID);
    repository.setIndexResolver(() => new Map([[FindByIndexNameSessionRepository.PRINCIPAL_NAME_INDEX_NAME, 'alice']]));
    const session = repository.createSession();
    session.setCreationTime(new Date(1_700_000_000_000));
    session.setLastAccessedTime(new Date(1_700_000_060_000));
    session.setMaxInactiveInterval(Duration.ofSeconds(-1));
    session.setAttribute('note', 'hello');
    await repository.save(session);
    expect(await client.execute('keys', '*')).to.have.members(Object.keys(keys));
    const [key, hash] = Object.entries(keys)[0];
    expect(await client.execute('hmget', key, ...Object.keys(hash))).to.deep.equal(Object.values(hash));
    expect([await client.execute('hlen', key), await client.execute('ttl', key)]).to.deep.equal([6, -1]);
  });

  it('goes on counting the turns to write that it holds', async () => {
    await load();
    const key = Object.keys(keys)[0];
    await client.execute('hset', key, 'turnGiven', 9, 'turnUsed', 7);
    const session = await expectFixture(repository);
    session.setAttribute('note', 'bye');
    await repository.save(session);
    expect(await client.execute('hmget', key, 'turnGiven', 'turnUsed')).to.deep.equal(['10', '10']);
  });

  it('goes by itself five minutes after the session has expired', async () => {
    await repository.save(repository.createSession());
    const [key] = await client.execute<string[]>('keys', '*:sessions:*');
    expect(await client.execute('ttl', key)).to.be.within(2000, 2100);
  });

  it('is an error, and is left alone, in a later version', async () => {
    await load();
    await client.execute('hset', Object.keys(keys)[0], 'v', '2');
    expect(await repository.findById(ID).catch(String)).to.include('not in format 1');
    expect(await client.execute('dbsize')).to.equal(3);
  });

  it("is given to the application's mapper", async () => {
    await load();
    repository.setRedisSessionMapper((id, fields) => {
      const session = new MapSession(id);
      session.setAttribute('mapped', fields.get('sessionAttr:note'));
      return session;
    });
    expect((await repository.findById(ID))!.getAttribute('mapped')).to.equal('hello');
  });
});

onEachDatabase('JdbcIndexedSessionRepository', (dataSource) => {
  it("reads and writes format 1 in Spring's tables, and removes what has expired", async () => {
    const jdbc = new JdbcTemplate(dataSource());
    await jdbc.execute(fixture('postgres-1.sql'));
    const repository = new JdbcIndexedSessionRepository(jdbc);
    repository.setTimeout(PATIENCE);
    repository.setTableName('kept');
    const session = await expectFixture(repository);
    session.setAttribute('note', 'bye');
    session.setMaxInactiveInterval(Duration.ofSeconds(1));
    await repository.save(session);
    expect(await jdbc.queryForObject("select convert_from(attribute_bytes, 'UTF8') from kept_attributes", String)).to.equal(
      '{"v":1,"value":"bye"}',
    );
    await repository.cleanUpExpiredSessions();
    expect(await jdbc.queryForObject('select count(*) from kept_attributes', Number)).to.equal(0);
  });

  it('keeps a save that was begun in a transaction which then rolls back', async () => {
    const repository = new JdbcIndexedSessionRepository(new JdbcTemplate(dataSource()));
    repository.setTimeout(PATIENCE);
    await repository.createTables();
    const session = repository.createSession();
    let saved;
    await new TransactionTemplate(dataSource()).execute((status) => {
      saved = repository.save(session);
      status.setRollbackOnly();
    });
    await saved;
    expect(await repository.findById(session.getId())).not.to.equal(null);
  });
});
