import { expect } from 'chai';
import { JdbcTemplate, PostgresDataSource } from 'vernal';
import { useBoot } from '../support/bootApplication.js';
import { postgres } from '../support/postgres.js';
import { eventually } from '../support/rawHttp.js';
import { redisSentinel, redisServer } from '../support/redis.js';
import { INDEXED, Site, as, logIn, script } from './site.js';

// The default timeout is 2 seconds. A shorter one keeps these specs quick.
const REDIS_TIMEOUT = '--spring.data.redis.timeout=400ms';

async function redis(context: Mocha.Context) {
  const server = await redisServer(context, 'appendonly yes', 'appendfsync always');
  return {
    args: [...server.args, INDEXED, REDIS_TIMEOUT],
    killed: [() => server.kill(), () => server.start()],
    frozen: [() => server.freeze(), () => server.thaw()],
    end: () => server.kill(),
  };
}

async function database(context: Mocha.Context) {
  const server = await postgres(context);
  const dataSource = new PostgresDataSource(server);
  const jdbc = new JdbcTemplate(dataSource);
  await jdbc.execute('drop table if exists spring_session_attributes, spring_session');
  let frozen: number[] = [];
  const signal = (name: string) => frozen.forEach((pid) => process.kill(pid, name));
  const freeze = async () => {
    const postmaster = "select split_part(pg_read_file('postmaster.pid'), chr(10), 1)::int";
    frozen = (await jdbc.queryForList(
      `${postmaster} union all select pid from pg_stat_activity where backend_type = 'client backend'`,
      Number,
    )) as number[];
    signal('SIGSTOP');
  };
  return {
    args: [...server.args, '--spring.session.jdbc.initialize-schema=always', '--vernal.session.jdbc.timeout=400ms'],
    killed: [() => server.stop(), () => server.start()],
    frozen: [freeze, () => signal('SIGCONT')],
    end: () => dataSource.close(),
  };
}

for (const [name, start] of Object.entries({ Redis: redis, PostgreSQL: database })) {
  describe(`an application whose sessions are in ${name}`, () => {
    const { boot } = useBoot();
    let store;
    before(async function () {
      this.timeout(90_000);
      store = await start(this);
    });
    after(() => store?.end());

    for (const fault of ['killed', 'frozen']) {
      it(`fails closed when the store is ${fault} in mid-request, and recovers with all that it acknowledged`, async () => {
        const [fail, mend] = store[fault];
        const site = await boot(Site, ...store.args);
        const alice = await logIn(site);
        const root = await logIn(site, 'root');
        expect((await site.send('POST /logout', as(root))).status).to.equal(302);
        script.action = (request) => request.getSession().setAttribute('note', 'kept');
        expect((await site.send('GET /do', as(alice))).status).to.equal(200);

        script.action = async (request, response) => {
          await fail();
          request.getSession().setAttribute('other', 1);
          response.sendRedirect('/done');
        };
        try {
          const cut = await site.send('GET /do', as(alice));
          expect([cut.status, cut.headers.location]).to.deep.equal([500, undefined]);
          const during = await Promise.all([
            site.send('GET /me', as(alice)),
            site.send('POST /logout', as(alice)),
            site.send('GET /me', { headers: { accept: 'text/html' } }),
            site.send('GET /public', as(alice)),
            site.send('GET /public'),
          ]);
          expect(during.map(({ status }) => status)).to.deep.equal([500, 500, 500, 200, 200]);
          expect(during.map(({ cookie }) => cookie).join('')).to.equal('');
        } finally {
          await mend();
        }

        await eventually(async () => (await site.send('GET /me', as(alice))).text === 'alice kept', 15_000);
        expect((await site.send('GET /me', as(root))).status).to.equal(302);
        await site.send('POST /logout', as(alice));
      });
    }
  });
}

describe('an application on Redis', () => {
  const { boot } = useBoot();

  it('starts while Redis is away, and serves logins once it is there', async function () {
    const server = await redisServer(this);
    await server.kill();
    const site = await boot(Site, ...server.args, INDEXED, REDIS_TIMEOUT);
    expect((await logIn(site)).status).to.equal(500);
    await server.start();
    await eventually(async () => (await logIn(site)).headers.location === '/', 15_000).finally(() => server.kill());
  });

  it('follows a Sentinel failover, and keeps the login', async function () {
    this.timeout(60_000);
    const group = await redisSentinel(this);
    try {
      const site = await boot(Site, ...group.args, INDEXED, REDIS_TIMEOUT);
      const alice = await logIn(site);
      await eventually(async () => (await group.replica.call('keys', '*:sessions:*')).length === 1);
      await group.master.kill();
      const statuses = new Set();
      await eventually(async () => statuses.add((await site.send('GET /me', as(alice))).status).has(200), 40_000);
      expect([...statuses]).to.have.members([500, 200]);
      expect((await logIn(site, 'root')).headers.location).to.equal('/');
    } finally {
      await group.kill();
    }
  });
});
