// Tries each limit on requests, then floods of sessions, against a server with a small heap: node spec/bench/limits.mjs [heap MiB] [REGEX]
// The expression picks floods by title.
// The server is a child process on loopback. Exits with 1 unless each refusal is the documented one, and each flood levels off.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { register } from 'node:module';

const MIB = 1024 * 1024;
const FLOOD_MILLIS = 120_000;
const CONNECTIONS = 8;
const ROUNDS = 4;

register('../support/typescriptHooks.mjs', import.meta.url);
const { exchange, FORM, JSON_BODY, message, MULTIPART, multipart } = await import('../robustness/wire.ts');

async function runServer(connector) {
  const { startSite } = await import('../robustness/site.ts');
  const site = await startSite(
    connector,
    '--logging.level.root=error',
    '--server.tomcat.connection-timeout=2s',
    '--vernal.server.upload-timeout=3s',
  );
  process.on('disconnect', () => process.exit());
  process.on('message', () => {
    globalThis.gc();
    globalThis.gc();
    const { heapUsed, external, rss } = process.memoryUsage();
    process.send({ live: (heapUsed + external) / MIB, rss: rss / MIB });
  });
  process.send(site.port);
}

const many = (count, each) => Array.from({ length: count }, (_, index) => each(index));
const chunked = (line, headers, body) =>
  `${message(line, { ...headers, 'Transfer-Encoding': 'chunked' })}${body.length.toString(16)}\r\n${body}\r\n0\r\n\r\n`;
const file = (bytes) => ['name="f"; filename="f"', 'x'.repeat(bytes)];
const parts = (...each) => message('POST /open/parts', MULTIPART, multipart(...each));

/** What is tried, the status that it must get, and the request. */
const LIMITS = [
  ['a request line of 20 KiB', 431, () => message(`GET /open/${'x'.repeat(20_480)}`)],
  ['a header of 20 KiB', 431, () => message('GET /open/echo', { 'X-Note': 'x'.repeat(20_480) })],
  ['1,000 parameters', 200, () => message('POST /open/echo', FORM, 'a=1&'.repeat(1000))],
  ['1,001 parameters', 400, () => message('POST /open/echo', FORM, 'a=1&'.repeat(1001))],
  ['a form of 2 MiB', 200, () => message('POST /open/echo', FORM, 'a='.padEnd(2 * MIB, 'x'))],
  ['a form of a byte more', 413, () => message('POST /open/echo', FORM, 'a='.padEnd(2 * MIB + 1, 'x'))],
  ['a form that declares 1 TiB', 413, () => message('POST /open/echo', { ...FORM, 'Content-Length': 2 ** 40 })],
  ['a chunked form of 64 MiB', 413, () => chunked('POST /open/echo', FORM, 'a='.padEnd(64 * MIB, 'x'))],
  ['a PUT form of 3 MiB', 413, () => message('PUT /open/echo', FORM, 'a='.padEnd(3 * MIB, 'x'))],
  ['JSON of 9 MiB', 200, () => message('POST /open/json', JSON_BODY, `{"other":"${'x'.repeat(9 * MIB)}"}`)],
  ['JSON that declares 1 TiB', 413, () => message('POST /open/json', { ...JSON_BODY, 'Content-Length': 2 ** 40 })],
  ['chunked JSON of 64 MiB', 413, () => chunked('POST /open/json', JSON_BODY, ' '.repeat(64 * MIB))],
  ['JSON 501 levels deep', 400, () => message('POST /open/json', JSON_BODY, `{"a":${'['.repeat(500)}${']'.repeat(500)}}`)],
  ['JSON a million levels deep', 400, () => message('POST /open/json', JSON_BODY, '['.repeat(1e6))],
  ['50 parts', 200, () => parts(...many(50, () => file(1)))],
  ['51 parts', 413, () => parts(...many(51, () => file(1)))],
  ['20,000 parts', 413, () => parts(...many(20_000, () => file(1)))],
  ['9 KiB of headers in a part', 413, () => parts([`name="${'x'.repeat(9216)}"`, ''])],
  ['a file of 1 MiB', 200, () => parts(file(MIB))],
  ['a file of a byte more', 413, () => parts(file(MIB + 1))],
  ['a chunked upload of 11 MiB', 413, () => chunked('POST /open/parts', MULTIPART, multipart(...many(11, () => file(MIB))))],
  ['101 ranges', 416, () => message('GET /open.txt', { Range: `bytes=${many(101, () => '0-0')}` })],
  ['51 accepted types', 406, () => message('GET /open/echo', { Accept: many(51, (index) => `a/b${index}`).join() })],
  ['a body that stops coming', 408, () => `${message('POST /open/echo', { ...FORM, 'Content-Length': 9 })}a=`],
];

/** What is sent, how often, and the request. None bears a cookie, so each leaves a new session. */
const FLOODS = [
  ['plain pages', 28_000, { path: '/me' }],
  ['5,000 cookies each', 600, { path: '/me', headers: { cookie: 'a=;'.repeat(5000) } }],
  ['14 KiB queries', 2400, { path: `/me?${'q'.repeat(14_336)}` }],
  ['1,000 parameters each', 1200, { path: `/me?${many(1000, (index) => `p${index}=`).join('&')}` }],
  ['50 languages each', 10_000, { path: '/me', headers: { 'accept-language': many(50, () => 'de-CH').join() } }],
  ['saved forms of 2 MiB', 120, { path: '/me', body: 'a='.padEnd(2 * MIB, 'x') }],
  ['failed logins', 24_000, { path: '/login', body: 'username=nobody&password=x' }],
  ['failed logins of 2 MiB', 120, { path: '/login', body: 'password=x&username='.padEnd(2 * MIB, 'x') }],
];

function send(port, agent, { path, headers, body }) {
  const method = body ? 'POST' : 'GET';
  const options = { host: '127.0.0.1', port, agent, path, method, headers: { accept: 'text/html', ...FORM, ...headers } };
  return new Promise((resolve, reject) => {
    const answered = (response) => response.resume().on('end', () => resolve(response));
    request(options, answered).on('error', reject).end(body);
  });
}

const cookieOf = ({ headers }) => headers['set-cookie']?.[0].split(';')[0];

/** Gives how many were sent. */
async function flood(port, count, sent, millis) {
  const agent = new Agent({ keepAlive: true });
  const deadline = Date.now() + millis;
  let started = 0;
  await Promise.all(
    many(CONNECTIONS, async () => {
      while (started < count && Date.now() < deadline) {
        started++;
        const { statusCode, headers } = await send(port, agent, sent);
        if (statusCode !== 302 || !headers['set-cookie']) throw new Error(`${sent.path.slice(0, 20)} gave ${statusCode}`);
      }
    }),
  );
  agent.destroy();
  return started;
}

function report(holds, line) {
  console.log(`${holds ? 'ok  ' : 'FAIL'}  ${line}`);
  if (!holds) process.exitCode = 1;
}

async function tryConnector(connector, heap) {
  const execArgv = [`--max-old-space-size=${heap}`, '--expose-gc', '--conditions=vernal-source'];
  const server = fork(import.meta.filename, ['--serve', connector], { execArgv });
  const died = () => {
    console.log('FAIL  the server ended');
    process.exit(1);
  };
  const [port] = await once(server.on('exit', died), 'message');
  const memory = async () => (server.send('measure'), (await once(server, 'message'))[0]);
  console.log(`\n${connector}, with --max-old-space-size=${heap}`);

  const cookie = cookieOf(await send(port, false, { path: '/login', body: 'username=alice&password=pw' }));
  for (const [title, expected, text] of LIMITS) {
    const bytes = text();
    const start = performance.now();
    const { status, stalled } = await exchange(port, bytes);
    // A refusal closes the connection, and a client that is still sending may see only that.
    const cutOff = status === 0 && !stalled && expected === 413 && bytes.length > MIB;
    report(status === expected || cutOff, `${title}: ${status || 'closed'} in ${Math.round(performance.now() - start)} ms`);
  }

  const idle = (await memory()).live;
  console.log(`      live MiB after each quarter of a flood; ${idle.toFixed(0)} before the first`);
  for (const [title, count, sent] of FLOODS.filter(([each]) => new RegExp(process.argv[3] ?? '').test(each))) {
    const first = cookieOf(await send(port, false, sent));
    const samples = [];
    let total = 0;
    while (samples.length < ROUNDS) {
      total += await flood(port, count / ROUNDS, sent, FLOOD_MILLIS / ROUNDS);
      samples.push(await memory());
    }
    const live = samples.map((sample) => sample.live);
    const level = live.at(-1) - Math.max(...live.slice(0, -1)) < heap / 20 && Math.max(...live) - idle < heap / 2;
    const loggedIn = (await send(port, false, { path: '/me', headers: { cookie } })).statusCode === 200;
    // A flood that was too slow to end its own first session shows nothing.
    const filled = cookieOf(await send(port, false, { path: '/me', headers: { cookie: first } })) !== undefined;
    const figures = `${live.map(Math.round).join(' ')}; resident ${samples.at(-1).rss.toFixed(0)}`;
    report(
      level && loggedIn && filled,
      `${total} ${title}: ${figures};${filled ? '' : ' the bound was not reached;'} the login ${loggedIn ? 'holds' : 'was lost'}`,
    );
  }
  server.off('exit', died).disconnect();
}

if (process.argv[2] === '--serve') await runServer(process.argv[3]);
else for (const connector of ['uws', 'node']) await tryConnector(connector, Number(process.argv[2] ?? 160));
