// Mixed logins, logouts, uploads and aborts on both connectors at once; docs/production.md describes the method.
// After `npm run build`: node spec/bench/soak.mjs [--minutes 10] [--rate 50]. It ends with code 1 if anything is amiss.
import { createHash, randomBytes, randomInt } from 'node:crypto';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { connect } from 'node:net';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { vernalCommand } from './lib/contenders.mjs';
import { isInstalled, startServer } from './lib/processes.mjs';
import { measure } from './lib/wrk.mjs';

const { values } = parseArgs({
  options: { minutes: { type: 'string', default: '10' }, rate: { type: 'string', default: '50' } },
});
const [MILLIS, RATE] = [Number(values.minutes) * 60_000, Number(values.rate)];
const [USERS, SAMPLES, MIB] = [16, 10, 1024 * 1024];
/** How far the heap and its buffers may grow in the second half of the run. */
const LEVEL_MIB = 1;
const NOISE = randomBytes(256 * 1024);

function send(port, method, path, { headers, body, agent = false } = {}) {
  return new Promise((resolve, reject) => {
    const options = { host: '127.0.0.1', port, method, path, headers, agent, signal: AbortSignal.timeout(30_000) };
    request(options, (response) =>
      response.toArray().then((chunks) => {
        const { statusCode: status, headers } = response;
        resolve({ status, headers, text: Buffer.concat(chunks).toString('latin1') });
      }, reject),
    )
      .on('error', reject)
      .end(body);
  });
}

/** One user with one browser, who checks every answer. */
class Visitor {
  agent = new Agent({ keepAlive: true, timeout: 4000 });
  cookie = '';
  token = '';

  constructor(site, name) {
    Object.assign(this, { site, name });
  }

  /** Keeps the site's rate, with no catching up after a delay. */
  async turn(kind) {
    this.site.counts[kind] = (this.site.counts[kind] ?? 0) + 1;
    this.site.next = Math.max(this.site.next + 1000 / RATE, performance.now());
    await sleep(this.site.next - performance.now() + randomInt(50));
  }

  async expect(kind, line, expected, { type, body, cookie = this.cookie } = {}) {
    await this.turn(kind);
    const headers = { cookie, 'x-csrf-token': this.token, ...(type && { 'content-type': type }) };
    const answer = await send(this.site.port, ...line.split(' '), { headers, body, agent: this.agent });
    if (cookie === this.cookie) this.cookie = answer.headers['set-cookie']?.[0].split(';')[0] ?? cookie;
    const { location } = answer.headers;
    const got = location ? location.replace(/^http:\/\/[^/]+/, '').replace('/me?continue', '/') : answer.text;
    if (answer.status >= 400 || (expected !== null && got !== expected)) {
      if (got.match(/\buser\d+/g)?.some((name) => name !== this.name)) this.site.mixedUp++;
      throw new Error(`${line} by ${this.name} got ${answer.status} ${got.slice(0, 100)}`);
    }
    return got;
  }

  /** Sends a request up to any byte, or all of it, and then closes or resets the connection. */
  async abort(line, { type = 'text/plain', body = Buffer.alloc(0) } = {}) {
    await this.turn('aborts');
    const headers = `Cookie: ${this.cookie}\r\nX-CSRF-TOKEN: ${this.token}\r\nContent-Type: ${type}\r\nContent-Length: ${body.length}`;
    const bytes = Buffer.concat([Buffer.from(`${line} HTTP/1.1\r\nHost: 127.0.0.1\r\n${headers}\r\n\r\n`), body]);
    const socket = connect(this.site.port, '127.0.0.1').on('error', () => {});
    await new Promise((done) => socket.write(randomInt(3) ? bytes.subarray(0, randomInt(1, bytes.length)) : bytes, done));
    await sleep(randomInt(25));
    if (randomInt(2) && !socket.destroyed) socket.resetAndDestroy();
    else socket.destroy();
  }

  step() {
    const file = NOISE.subarray(randomInt(NOISE.length));
    const receipt = () => `${createHash('sha256').update(file).digest('hex')} ${this.name}`;
    const head = '--a-boundary\r\nContent-Disposition: form-data; name="file"; filename="a.bin"\r\n\r\n';
    const form = () => ({
      type: 'multipart/form-data; boundary=a-boundary',
      body: Buffer.concat([Buffer.from(head), file, Buffer.from('\r\n--a-boundary--\r\n')]),
    });
    const me = () => this.expect('pages', 'GET /me', `${this.name} ${this.name}`);
    const steps = [
      ...[me, me, me],
      () => this.expect('pages', 'GET /public', 'anonymousUser', { cookie: '' }),
      () => this.expect('uploads', 'POST /upload', receipt(), form()),
      () => this.expect('uploads', 'PUT /stream', receipt(), { type: 'application/octet-stream', body: file }),
      () => this.abort('POST /upload', form()),
      () => (randomInt(2) ? this.abort('PUT /stream', { body: file }) : this.abort(randomInt(2) ? 'GET /download' : 'GET /me')),
    ];
    return steps[randomInt(steps.length)]();
  }

  async visit() {
    const type = 'application/x-www-form-urlencoded';
    this.cookie = '';
    this.token = await this.expect('pages', 'GET /csrf', null);
    if (randomInt(5) === 0)
      await this.expect('failed logins', 'POST /login', '/login?error', { type, body: `username=${this.name}&password=no` });
    await this.expect('logins', 'POST /login', '/', { type, body: `username=${this.name}&password=pw` });
    this.token = await this.expect('pages', 'GET /csrf', null);
    for (let left = randomInt(2, 10); left > 0; left--) await this.step();
    if (randomInt(5) === 0) return; // left to expire
    await this.expect('logouts', 'POST /logout', '/login?logout');
    await this.expect('pages', 'GET /me', '/login');
  }
}

async function vitalsOf({ port, folder }) {
  const { heapUsed, external, rss, ...counts } = JSON.parse((await send(port, 'GET', '/vitals')).text);
  const mib = (bytes) => Number((bytes / MIB).toFixed(1));
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile()).length;
  return { heap: mib(heapUsed), buffers: mib(external), resident: mib(rss), ...counts, files };
}

/** Saturates the server for three seconds in every six, so that the visitors meet it both busy and idle. */
async function crowd(site, until) {
  site.counts.crowd = 0;
  while (performance.now() < until - 6000) {
    const { requests } = await measure(`http://127.0.0.1:${site.port}/public`, {}, { seconds: 3, connections: 32 });
    site.counts.crowd += requests;
    await sleep(3000);
  }
}

async function soak(connector, [node, application]) {
  const folder = mkdtempSync(join(tmpdir(), 'vernal-soak-'));
  const settings = [`--vernal.connector=${connector}`, '--server.servlet.session.timeout=1m'];
  const server = await startServer([node, '--expose-gc', application, ...settings], { TMPDIR: folder });
  const site = { port: new URL(server.url).port, folder, next: 0, counts: {}, mixedUp: 0 };
  const faults = [];
  const rows = { before: await vitalsOf(site) };
  const began = performance.now();
  const visits = Array.from({ length: USERS }, async (_, index) => {
    const visitor = new Visitor(site, `user${index}`);
    while (performance.now() < began + MILLIS) await visitor.visit().catch((error) => faults.push(error.message));
    visitor.agent.destroy();
  });
  if (isInstalled('wrk')) visits.push(crowd(site, began + MILLIS).catch((error) => faults.push(error.message)));
  for (let sample = 1; sample <= SAMPLES; sample++) {
    await sleep(Math.max(0, began + (MILLIS * sample) / SAMPLES - performance.now()));
    rows[`${(MILLIS * sample) / SAMPLES / 1000} s`] = await vitalsOf(site);
  }
  await Promise.all(visits);
  await sleep(3000);
  const after = (rows.after = await vitalsOf(site));
  await server.stop();
  rmSync(folder, { recursive: true });

  const wrong = faults.length;
  const halfway = Object.values(rows)[SAMPLES / 2];
  if (after.heap + after.buffers > halfway.heap + halfway.buffers + LEVEL_MIB) faults.unshift('Memory is still growing');
  for (const kind of ['descriptors', 'handles', 'files']) if (after[kind] > rows.before[kind]) faults.unshift(`Leaked ${kind}`);
  console.log(`\n${connector}: ${JSON.stringify(site.counts)}; wrong answers ${wrong}, callers mixed up ${site.mixedUp}; MiB:`);
  console.table(rows);
  for (const fault of faults.slice(0, 20)) console.log(`FAULT ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
}

console.log(
  `${values.minutes} min, at most ${RATE} visitors' requests/s each; Node ${process.version}; ${cpus().length} x ${cpus()[0].model}`,
);
const command = vernalCommand('spec/production/SoakApp.ts', 'soak');
await Promise.all(['uws', 'node'].map((connector) => soak(connector, command)));
