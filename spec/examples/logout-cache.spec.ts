import { fileURLToPath } from 'node:url';
import { SpringApplication } from 'vernal';
import { App } from '../../examples/logout-cache/App.js';
import { LanguageCache } from '../../examples/logout-cache/LanguageCache.js';
import { expect } from 'chai';
import { PostgresDataSource } from '../../src/jdbc/datasource/PostgresDataSource.js';
import { emptyDatabase } from '../support/databases.js';
import { type PostgresServer, postgres } from '../support/postgres.js';

const script = (name: string) =>
  `--spring.sql.init.${name}-locations=file:${fileURLToPath(new URL(`../../examples/logout-cache/${name}.sql`, import.meta.url))}`;
const basic = (credentials: string) => ({ authorization: `Basic ${btoa(credentials)}` });

for (const database of ['the embedded database', 'PostgreSQL']) {
  describe(`The logout-cache example, on ${database},`, () => {
    let server: PostgresServer | null = null;
    let app: Awaited<ReturnType<typeof SpringApplication.run>>;
    const cached = () => app.getBean(LanguageCache).usernames();
    const get = async (path: string, headers = {}) => {
      const response = await fetch(`http://127.0.0.1:${app.getWebServer().getPort()}${path}`, { headers });
      return {
        status: response.status,
        text: await response.text(),
        session: { cookie: response.headers.get('set-cookie')?.split(';')[0] },
      };
    };

    before(async function () {
      this.timeout(120_000);
      if (database === 'PostgreSQL') {
        const dataSource = new PostgresDataSource((server = await postgres(this)));
        await emptyDatabase(dataSource).finally(() => dataSource.close());
      }
      const args = server ? [...server.args, '--spring.sql.init.mode=always'] : [];
      app = await SpringApplication.run(
        App,
        '--server.port=0',
        '--server.address=127.0.0.1',
        script('schema'),
        script('data'),
        ...args,
      );
    });
    afterEach(() => cached().forEach((name) => app.getBean(LanguageCache).evict(name)));
    after(() => app?.close());

    it('fills the cache at a Basic login, after which the session cookie works alone', async () => {
      expect(cached()).to.deep.equal([]);
      const { text, session } = await get('/user/language', basic('user:pass'));
      expect([text, cached()]).to.deep.equal(['english', ['user']]);
      expect(await get('/user/language', session)).to.include({ status: 200, text: 'english' });
    });

    it('evicts only that user at logout, which answers 200, and the cookie then gets 401', async () => {
      const { session } = await get('/user/language', basic('user:pass'));
      expect((await get('/user/language', basic('marie:secret'))).text).to.equal('french');
      expect([(await get('/user/logout', session)).status, cached()]).to.deep.equal([200, ['marie']]);
      expect((await get('/user/language', session)).status).to.equal(401);
    });

    it('answers 401 to a wrong password, and caches nothing', async () => {
      expect([(await get('/user/language', basic('user:wrong'))).status, cached()]).to.deep.equal([401, []]);
    });

    if (database !== 'PostgreSQL') return;

    it('answers 500 while the database is down, and recovers', async () => {
      await server!.stop();
      const { status } = await get('/user/language', basic('user:pass')).finally(() => server!.start());
      expect([status, (await get('/user/language', basic('user:pass'))).status]).to.deep.equal([500, 200]);
    });
  });
}
