// A logged-in GET through the whole default chain, beside bare uWebSockets.js. Needs wrk, and a build.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

const [ROUNDS, SECONDS] = [5, 4];
if (spawnSync('wrk', ['-v']).error) throw new Error('The benchmark needs wrk on PATH');
const pinned = (core, words) =>
  spawnSync('taskset', ['-c', core, 'true']).status === 0 ? ['taskset', '-c', core, ...words] : words;

async function start(...args) {
  const probe = createServer().listen(0, '127.0.0.1');
  await new Promise((resolve) => probe.once('listening', resolve));
  const { port } = probe.address();
  await new Promise((resolve) => probe.close(resolve));
  const [program, ...words] = pinned('0', [process.execPath, ...args]);
  const env = { ...process.env, SERVER_ADDRESS: '127.0.0.1', SERVER_PORT: port, VERNAL_CONNECTOR: 'uws' };
  const child = spawn(program, words, { env, stdio: ['ignore', 'ignore', 'inherit'] }).on('spawn', () => child.unref());
  process.on('exit', () => child.kill());
  const url = `http://127.0.0.1:${port}`;
  while (!(await fetch(`${url}/login`).catch(() => null))) {
    if (child.exitCode !== null) throw new Error(`${args.join(' ')} did not start`);
    await sleep(100);
  }
  return url;
}

async function logIn(url) {
  const cookieOf = (response) => response.headers.getSetCookie()[0].split(';')[0];
  const page = await fetch(`${url}/login`);
  const _csrf = /<input[^>]*name="_csrf"[^>]*>/.exec(await page.text())[0].match(/value="([^"]+)"/)[1];
  const body = new URLSearchParams({ username: 'alice', password: 'wonder', _csrf });
  return cookieOf(await fetch(`${url}/login`, { method: 'POST', body, headers: { cookie: cookieOf(page) }, redirect: 'manual' }));
}

function rateOf(url, cookie) {
  const [program, ...words] = pinned('1', ['wrk', '-t1', '-c64', `-d${SECONDS}s`, '-H', `Cookie: ${cookie}`, `${url}/`]);
  const report = execFileSync(program, words, { encoding: 'utf8' });
  if (/Non-2xx|Socket errors/.test(report)) throw new Error(`Not every request succeeded:\n${report}`);
  return Number(/Requests\/sec:\s+([\d.]+)/.exec(report)[1]);
}

const servers = {
  vernal: await start('--import', './spec/support/register.mjs', 'spec/parity/serve.ts', 'defaults'),
  bare: await start('spec/bench/bareUws.mjs'),
};
const cookie = await logIn(servers.vernal);
if ((await (await fetch(servers.vernal, { headers: { cookie } })).text()) !== 'hello alice') throw new Error('The login failed');

const rates = { vernal: [], bare: [] };
for (let round = 0; round <= ROUNDS; round++) {
  for (const [name, url] of Object.entries(servers)) {
    const rate = rateOf(url, cookie);
    if (round > 0) rates[name].push(rate);
  }
}
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
for (const [name, values] of Object.entries(rates)) {
  console.log(
    `${name}: ${median(values).toFixed(0)} requests/s (${Math.min(...values).toFixed(0)} to ${Math.max(...values).toFixed(0)})`,
  );
}
console.log(`vernal / bare: ${((100 * median(rates.vernal)) / median(rates.bare)).toFixed(0)}%`);
