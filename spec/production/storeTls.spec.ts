import { execFileSync } from 'node:child_process';
import { X509Certificate, createPrivateKey } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { type AddressInfo, type Socket, connect, createServer as createTcpServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { createServer } from 'node:tls';
import { expect } from 'chai';
import * as v from 'vernal';
import { useBoot } from '../support/bootApplication.js';
import { captureLogs } from '../support/captureLogs.js';
import { failureOf } from '../support/failureOf.js';
import { postgres } from '../support/postgres.js';
import { freePort, requireProgram } from '../support/programs.js';
import { eventually } from '../support/rawHttp.js';
import { redisServer } from '../support/redis.js';

describe('TLS to a store', () => {
  let folder: string;
  const path = (file: string) => join(folder, file);
  const read = (file: string) => readFileSync(path(file));

  before(function () {
    const openssl = requireProgram(this, 'openssl', 'openssl');
    folder = mkdtempSync(join(tmpdir(), 'vernal-store-tls-'));
    const issue = (name: string, options = '') => {
      const line = `req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=${name} -keyout ${name}.key -out ${name}.pem`;
      execFileSync(openssl, `${line} ${options}`.trim().split(' '), { cwd: folder, stdio: 'ignore' });
    };
    const byAuthority = '-CA authority.pem -CAkey authority.key';
    for (const name of ['authority', 'stranger']) issue(name);
    // Good for the name, and not for the address behind it.
    issue('server', `${byAuthority} -addext subjectAltName=DNS:localhost`);
    issue('client', byAuthority);
  });
  after(() => folder && rmSync(folder, { recursive: true }));

  describe('Redis', () => {
    const { boot } = useBoot();
    let server, port: number;
    const clients: v.RedisClient[] = [];
    const clientOf = (options: v.RedisClient.Options) => clients[clients.push(new v.RedisClient(options)) - 1];
    const trusting = (ca: string) => ({ ca: read(ca), cert: read('client.pem'), key: read('client.key') });

    before(async function () {
      port = await freePort();
      const files = { cert: 'server.pem', key: 'server.key', 'ca-cert': 'authority.pem' };
      const settings = Object.entries(files).map(([name, file]) => `tls-${name}-file ${path(file)}`);
      server = await redisServer(this, `tls-port ${port}`, ...settings);
    });
    after(() => Promise.all(clients.map((client) => client.close())).finally(() => server?.kill()));

    it('keeps sessions and hears events, with a client certificate', async () => {
      const repository = new v.RedisIndexedSessionRepository(clientOf({ port, ssl: trusting('authority.pem') }));
      const heard: unknown[] = [];
      repository.setApplicationEventPublisher((event) => void heard.push(event));
      await repository.afterPropertiesSet();
      const session = repository.createSession();
      await repository.save(session);
      expect(await repository.findById(session.getId())).not.to.equal(null);
      await eventually(() => heard.length === 1).finally(() => repository.destroy());
    });

    it("refuses a certificate of another authority or for another host, by Boot's properties too, and says why", async () => {
      const timeout = v.Duration.ofMillis(100);
      const byProperties = async (...args: string[]) =>
        (await boot(Empty, '--spring.data.redis.timeout=100ms', ...args)).context.getBean(v.RedisClient);
      @v.SpringBootApplication({ components: [] })
      class Empty {}
      const cases: [v.RedisClient, RegExp][] = [
        [clientOf({ port, timeout, ssl: trusting('stranger.pem') }), /self-signed|unable to verify/],
        [clientOf({ host: '127.0.0.1', port, timeout, ssl: trusting('authority.pem') }), /altnames/],
        [await byProperties(`--spring.data.redis.url=rediss://localhost:${port}`), /self-signed|unable to verify/],
        [
          await byProperties(`--spring.data.redis.port=${port}`, '--spring.data.redis.ssl.enabled=true'),
          /self-signed|unable to verify/,
        ],
      ];
      await Promise.all(
        cases.map(([client, why]) => eventually(async () => why.test((await failureOf(client.execute('ping'))).message))),
      );
    });

    it('outlives a connection whose records are damaged, and makes another', async () => {
      const sockets: Socket[] = [];
      const link = createTcpServer((client) => {
        const store = connect(port, '127.0.0.1');
        for (const socket of [client, store]) socket.on('error', () => client.destroy());
        client
          .on('close', () => store.destroy())
          .pipe(store)
          .pipe(client);
        sockets.push(client);
      });
      await once(link.listen(0, '127.0.0.1'), 'listening');
      const client = clientOf({ port: (link.address() as AddressInfo).port, ssl: trusting('authority.pem') });
      try {
        await client.execute('ping');
        // Node reports each as an error of the socket, and leaves it open.
        for (let count = 0; count < 3; count++)
          await sleep(5, sockets[0].write(Buffer.from('1703030020'.padEnd(74, '0'), 'hex')));
        await eventually(() => sockets.length > 1, 1500);
        expect(await client.execute('ping')).to.equal('PONG');
      } finally {
        await client.close().finally(() => link.close());
      }
    });

    it('can be closed in the middle of a handshake, which leaves no error uncaught', async () => {
      for (let count = 0; count < 10; count++) {
        const client = clientOf({ port, ssl: true });
        void client.start();
        await sleep(count % 2, null).then(() => client.close());
      }
      await sleep(20);
      expect((await failureOf(clients.at(-1)!.execute('ping'))).message).to.include('has been closed');
    });

    it('names the host in the handshake', async () => {
      const names: string[] = [];
      const front = createServer({ SNICallback: (name, done) => (names.push(name), done(new Error('heard'))) });
      await once(front.listen(0, '127.0.0.1'), 'listening');
      const client = clientOf({ port: (front.address() as AddressInfo).port, ssl: true });
      void client.start();
      await eventually(() => names.includes('localhost')).finally(() => client.close().finally(() => front.close()));
    });
  });

  describe('PostgreSQL', () => {
    let server, admin: v.PostgresDataSource, data: string, rules: Buffer;
    const adminSql = (sql: string) => new v.JdbcTemplate(admin).execute(sql);
    const IS_ENCRYPTED = 'select ssl from pg_stat_ssl where pid = pg_backend_pid()';

    /** Whether the connection is encrypted, or why there is none. */
    async function outcomeOf(query: string, host = 'localhost') {
      const url = `${server.url.replace('127.0.0.1', host)}?${query.replace(/[\w-]+\.(pem|key|der|pk8)/g, path)}`;
      const source = new v.PostgresDataSource({ ...server, url });
      const outcome = new v.JdbcTemplate(source).queryForObject(IS_ENCRYPTED, Boolean);
      return outcome.catch((failure: Error) => failure.message).finally(() => source.close());
    }

    /** Sets pg_hba.conf, and waits until it is in force. */
    async function admit(rule: string | Buffer, inForce: () => Promise<boolean>) {
      writeFileSync(join(data, 'pg_hba.conf'), rule);
      await adminSql('select pg_reload_conf()');
      await eventually(inForce);
    }
    const asAtFirst = async () => (await outcomeOf('sslmode=disable')) === false && (await outcomeOf('')) === true;

    before(async function () {
      this.timeout(90_000);
      server = await postgres(this);
      admin = new v.PostgresDataSource({ ...server, maximumPoolSize: 1 });
      data = (await new v.JdbcTemplate(admin).queryForObject('show data_directory', String))!;
      rules = readFileSync(join(data, 'pg_hba.conf'));
      const { uid, gid } = statSync(data);
      for (const [name, file] of Object.entries({ cert: 'server.pem', key: 'server.key', ca: 'authority.pem' })) {
        writeFileSync(join(data, file), read(file), { mode: 0o600 });
        chownSync(join(data, file), uid, gid);
        await adminSql(`alter system set ssl_${name}_file = '${file}'`);
      }
      await adminSql('alter system set ssl = on');
      await admit(rules, asAtFirst);
    });
    after(async () => {
      if (!rules) return;
      await adminSql('alter system reset all');
      await admit(rules, async () => (await outcomeOf('')) === false).finally(() => admin.close());
    });

    it('encrypts unless sslmode is disable, and checks what each mode promises', async () => {
      const cases: [string, string, boolean | RegExp][] = [
        ['sslmode=disable', 'localhost', false],
        ['sslmode=allow', '127.0.0.1', true],
        ['sslmode=REQUIRE', '127.0.0.1', true],
        ['sslmode=verify-ca&sslrootcert=authority.pem', '127.0.0.1', true],
        ['sslmode=verify-ca&sslrootcert=stranger.pem', 'localhost', /self-signed|unable to verify/],
        ['sslmode=verify-full&sslrootcert=authority.pem', 'localhost', true],
        ['sslmode=verify-full&sslrootcert=authority.pem', '127.0.0.1', /altnames/],
        ['ssl=true', 'localhost', /self-signed|unable to verify/],
      ];
      for (const [query, host, expected] of cases) {
        const outcome = expect(await outcomeOf(query, host), `${host}?${query}`);
        if (expected instanceof RegExp) outcome.to.match(expected);
        else outcome.to.equal(expected);
      }
    });

    it('refuses verify-ca with no authority, and warns of an authority that is not used', async () => {
      expect((await failureOf(outcomeOf('sslmode=verify-ca'))).message).to.include('Set sslrootcert');
      const logs = await captureLogs(() => outcomeOf('sslmode=require&sslrootcert=stranger.pem'), 'warn');
      expect(logs.map(({ message }) => message).join()).to.include('is not checked');
    });

    it('shows a client certificate, from files in PEM or DER', async () => {
      const secret = { type: 'pkcs8', format: 'der', cipher: 'aes-128-cbc', passphrase: 'hunter2' } as const;
      writeFileSync(path('client.pk8'), createPrivateKey(read('client.key')).export(secret));
      writeFileSync(path('client.der'), new X509Certificate(read('client.pem')).raw);
      await admit('hostssl all all all trust clientcert=verify-ca', async () => (await outcomeOf('')) !== true);
      expect(await outcomeOf('')).to.include('client certificate');
      expect(await outcomeOf('sslcert=client.pem&sslkey=client.key')).to.equal(true);
      expect(await outcomeOf('sslcert=client.der&sslkey=client.pk8&sslpassword=hunter2')).to.equal(true);
      const { message } = await failureOf(outcomeOf('sslkey=client.pk8&sslpassword=hunter3'));
      expect(message).to.include('sslpassword').and.not.include('hunter');
    });

    it('by default follows a server that admits only plain connections, and then only TLS', async () => {
      const source = new v.PostgresDataSource(server);
      await admit('hostnossl all all all trust', async () => (await outcomeOf('sslmode=disable')) === false);
      const held = await source.getConnection();
      try {
        expect((await held.execute(IS_ENCRYPTED)).rows).to.eql([[false]]);
        expect(await outcomeOf('sslmode=require')).to.include('pg_hba.conf');
        await admit('hostssl all all all trust', async () => (await outcomeOf('sslmode=require')) === true);
        expect(await new v.JdbcTemplate(source).queryForObject(IS_ENCRYPTED, Boolean)).to.equal(true);
      } finally {
        held.close();
        await source.close();
      }
    });
  });
});
