import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import pg from 'pg';
import sinon from 'sinon';
import {
  Duration,
  InMemoryTokenRepositoryImpl,
  JdbcTokenRepositoryImpl,
  PersistentRememberMeToken,
  PostgresDataSource,
} from 'vernal';
import { emptyDatabase } from '../../support/databases.js';
import { failureOf } from '../../support/failureOf.js';
import { postgres } from '../../support/postgres.js';
import { FROM_SOURCE, Program } from '../../support/processes.js';
import { freePort } from '../../support/programs.js';
import { eventually } from '../../support/rawHttp.js';
import { applications, chainOf, TwoUsers } from '../../support/securedApplication.js';
import { rememberingSite, tokensIn } from './rememberingSite.js';

const remembered = (cookies: string) => /remember-me=[^;]+/.exec(cookies)?.[0];
const cookieOf = (series: string, token: string) => `remember-me=${btoa(`${series}:${token}`).replaceAll('=', '')}`;

describe('rememberMe.gracePeriod', () => {
  const start = applications();
  async function site(...args: Parameters<typeof rememberingSite>) {
    const { send } = await start(rememberingSite(...args));
    const login = await send('POST /login', { 'content-type': 'application/json' }, '{"username":"alice","password":"pw"}');
    async function visit(cookie: string) {
      const answer = await send('GET /me', { cookie });
      return { status: answer.status, next: remembered(answer.cookie) };
    }
    return { visit, first: remembered(login.cookie)! };
  }
  const later = (millis: number) => sinon.useFakeTimers({ toFake: ['Date'], now: Date.now() + millis });
  afterEach(() => sinon.restore());

  it('logs all parallel requests in, and gives one of them the next cookie', async () => {
    const { visit, first } = await site(new InMemoryTokenRepositoryImpl());
    const answers = await Promise.all(Array.from({ length: 8 }, () => visit(first)));
    expect(answers.map(({ status }) => status)).to.eql(Array(8).fill(200));
    const issued = answers.flatMap(({ next }) => next ?? []);
    expect(issued).to.have.length(1);
    // A quick request with the new cookie must not make a thief of a slow one with the old.
    expect([await visit(issued[0]!), await visit(first)]).to.eql(Array(2).fill({ status: 200, next: undefined }));
    later(30_000);
    expect((await visit(issued[0]!)).next).to.be.a('string');
  });

  it('takes the old cookie for stolen once the period is over', async () => {
    const { visit, first } = await site(new InMemoryTokenRepositoryImpl());
    const { next } = await visit(first);
    later(30_000);
    expect([(await visit(first)).status, (await visit(next!)).status]).to.eql([401, 401]);
  });

  it('takes any cookie but the last two for stolen, even within the period', async () => {
    const { visit, first } = await site(new InMemoryTokenRepositoryImpl());
    const second = (await visit(first)).next!;
    later(30_000);
    const third = (await visit(second)).next!;
    expect([(await visit(first)).status, (await visit(third)).status]).to.eql([401, 401]);
  });

  it('changes nothing when it is zero', async () => {
    const { visit, first } = await site(new InMemoryTokenRepositoryImpl(), Duration.ZERO);
    expect((await visit(first)).next).not.to.satisfy((cookie: string) => atob(cookie.slice(12)).includes('.'));
    expect((await visit(first)).status).to.equal(401);
  });

  it('reads its stored format', async () => {
    const repository = new InMemoryTokenRepositoryImpl();
    const { visit } = await site(repository);
    await repository.createNewToken(new PersistentRememberMeToken('root', 'series', 'new.1y6BrVzb69n5UsHtW', new Date()));
    expect((await visit(cookieOf('series', 'old'))).status).to.equal(200);
  });

  it('refuses to start with signed cookies', async () => {
    const chain = chainOf((http) => http.rememberMe((remember) => remember.gracePeriod(Duration.ofSeconds(5))));
    expect((await failureOf(start([TwoUsers, chain]))).message).to.include('gracePeriod needs a tokenRepository');
  });

  it("holds for two processes that race for one row of Spring's table", async function () {
    this.timeout(120_000);
    const { url, username, password } = await postgres(this);
    const port = await freePort();
    const script = fileURLToPath(new URL('rememberingSite.ts', import.meta.url));
    const other = new Program(process.execPath, [
      ...FROM_SOURCE,
      script,
      String(port),
      JSON.stringify({ url, username, password }),
    ]);
    const dataSource = new PostgresDataSource({ url, username, password });
    const { hostname: host, port: databasePort, pathname } = new URL(url.replace('jdbc:', ''));
    const locker = new pg.Client({ host, port: Number(databasePort), database: pathname.slice(1), user: username, password });
    try {
      await emptyDatabase(dataSource);
      await locker.connect();
      await locker.query(JdbcTokenRepositoryImpl.CREATE_TABLE_SQL);
      const { visit, first } = await site(tokensIn(dataSource));
      await other.listening(port);
      async function visitOther(cookie: string) {
        const answer = await fetch(`http://127.0.0.1:${port}/me`, { headers: { cookie } });
        return { status: answer.status, next: remembered(answer.headers.getSetCookie().join(';')) };
      }

      // Both have read the row before either may write it.
      await locker.query('begin; select * from persistent_logins for update');
      const racing = Promise.all([visit(first), visitOther(first), visit(first), visitOther(first)]);
      await eventually(async () => (await locker.query('select distinct pid from pg_locks where not granted')).rowCount === 2);
      await locker.query('commit');
      const answers = await racing;
      expect(answers.map(({ status }) => status)).to.eql([200, 200, 200, 200]);
      expect(answers.filter(({ next }) => next)).to.have.length(1);

      await locker.query("update persistent_logins set last_used = last_used - interval '30 seconds'");
      expect((await visitOther(first)).status).to.equal(401);
      expect((await locker.query('select * from persistent_logins')).rowCount).to.equal(0);
    } finally {
      await Promise.all([other.stop(), locker.end(), dataSource.close()]);
    }
  });
});
