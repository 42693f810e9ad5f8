import { expect } from 'chai';
import { useBoot } from '../support/bootApplication.js';
import { postgres } from '../support/postgres.js';
import { eventually } from '../support/rawHttp.js';
import { redisServer } from '../support/redis.js';
import { CONNECTORS } from '../support/serve.js';
import { IN_POSTGRES, Site, acknowledged, logIn, pause, visitor, withUsers } from './site.js';

const BACKENDS = "select pid from pg_stat_activity where backend_type = 'client backend'";
const POSTMASTER = "select split_part(pg_read_file('postmaster.pid'), chr(10), 1)::int";

function signal(pids: number[], name: string) {
  for (const pid of pids) {
    try {
      process.kill(pid, name);
    } catch {
      // The server has ended this one already, on the death of another.
    }
  }
}

describe('an application on each connector', function () {
  this.timeout(90_000);
  const { boot } = useBoot();
  let server, database;
  beforeEach(async function () {
    server = await postgres(this);
    database = await withUsers(server);
  });
  afterEach(() => database?.close());

  /**
   * Holds a write and a login on each connector in mid-request, and lets them go on once the store has failed. Given `restart`, it
   * then holds a write on each while the store ends and comes back.
   */
  async function survives(args: string[], fail: () => unknown, mend: () => unknown, restart?: () => unknown) {
    const source = [`--spring.datasource.url=${server.url}?socketTimeout=1&connectTimeout=1`, ...server.args.slice(1)];
    const sites = [];
    for (const connector of CONNECTORS) {
      const { port } = await boot(Site, ...source, ...args, `--vernal.connector=${connector}`);
      sites.push({ ...(await acknowledged(port)), newcomer: visitor(port) });
    }

    const held: (() => void)[] = [];
    pause.at = () => new Promise<void>((resolve) => held.push(resolve));
    // The write changes nothing, since one that is answered with a 500 may still be applied.
    const cut = sites.flatMap(({ alice, newcomer }) => [alice('POST /note?text=kept'), newcomer(logIn('bob'))]);
    await eventually(() => held.length === cut.length).finally(() => (pause.at = () => null));
    await fail();
    try {
      for (const resume of held) resume();
      const fresh = sites.flatMap(({ alice, bob }) => [alice('GET /me'), alice('POST /logout'), bob('GET /me')]);
      expect(await Promise.all([...cut, ...fresh])).to.eql(Array(10).fill('500'));
    } finally {
      await mend();
    }

    for (const { alice, bob, newcomer } of sites) {
      await eventually(async () => (await alice('GET /me')) !== '500', 30_000);
      expect([await alice('GET /me'), await bob('GET /me')]).to.eql(['200 alice kept', '302 /login']);
      expect([await newcomer('GET /me'), await newcomer(logIn('bob'))]).to.eql(['302 /login', '302 /me?continue']);
    }
    if (!restart) return;

    held.length = 0;
    pause.at = () => new Promise<void>((resolve) => held.push(resolve));
    const spanning = sites.map(({ alice }) => alice('POST /note?text=across'));
    await eventually(() => held.length === spanning.length).finally(() => (pause.at = () => null));
    await restart();
    for (const { alice } of sites) await eventually(async () => (await alice('GET /me')) !== '500', 30_000);
    for (const resume of held) resume();
    expect(await Promise.all(spanning)).to.eql(['200 noted', '200 noted']);
    for (const { alice } of sites) expect(await alice('GET /me')).to.equal('200 alice across');
  }

  describe('with users and sessions in PostgreSQL', () => {
    const args = [IN_POSTGRES, '--vernal.session.jdbc.timeout=500ms'];
    let pids: number[];
    const find = async () => (pids = await database.jdbc.queryForList(`${POSTMASTER} union all ${BACKENDS}`, Number));

    it('fails closed while the server is frozen, and recovers with all that it acknowledged', () =>
      survives(
        args,
        async () => signal(await find(), 'SIGSTOP'),
        () => signal(pids, 'SIGCONT'),
      ));

    it('fails closed when the server is killed, and recovers with all that it acknowledged, in mid-request too', () =>
      survives(
        args,
        // The first process waits, and then recovers from the crash by its log.
        async () => (signal((await find()).slice(0, 1), 'SIGSTOP'), signal(pids.slice(1), 'SIGKILL')),
        () => signal(pids.slice(0, 1), 'SIGCONT'),
        () => server.stop().then(() => server.start()),
      ));
  });

  describe('with sessions in Redis', () => {
    for (const [fault, fail, mend] of [
      ['frozen', 'freeze', 'thaw'],
      ['killed', 'kill', 'start'],
    ]) {
      it(`fails closed when the server is ${fault}, and recovers with all that it acknowledged`, async function () {
        const redis = await redisServer(this, 'appendonly yes', 'appendfsync always');
        const args = [...redis.args, '--spring.session.store-type=redis', '--spring.data.redis.timeout=400ms'];
        await survives(
          args,
          () => redis[fail](),
          () => redis[mend](),
          fault === 'killed' ? () => redis.kill().then(() => redis.start()) : undefined,
        ).finally(() => redis.kill());
      });
    }
  });
});
