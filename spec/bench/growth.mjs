// Shows how costs grow with an application's size and load: node spec/bench/growth.mjs [--no-build] [--only routes,beans]
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { Agent, get } from 'node:http';
import { parseArgs } from 'node:util';
import { vernalCommand } from './lib/contenders.mjs';
import { isInstalled, SCRATCH, startServer } from './lib/processes.mjs';
import { measure, median } from './lib/wrk.mjs';

const { values: options } = parseArgs({ options: { only: { type: 'string' }, 'no-build': { type: 'boolean' } } });
if (!isInstalled('wrk')) throw new Error('The benchmark needs wrk on PATH');
if (!options['no-build']) execFileSync(process.execPath, ['.ci/build.mjs'], { stdio: 'inherit' });

const COMMAND = vernalCommand('spec/bench/lib/growthApp.ts', 'growth');
const ROUNDS = 3;
const LOGINS_AT_ONCE = 16;

async function read(url, how) {
  const [response] = await once(get(url, how), 'response');
  if (response.statusCode !== 200) throw new Error(`${url} answered ${response.statusCode}`);
  return (await response.toArray()).join('');
}

/** A server with that many logged-in sessions, and a load that takes them in turn to the last route under the last rule. */
async function prepare({ routes = 10, sessions = 1 }) {
  const server = await startServer(COMMAND, { ROUTES: routes });
  const startCpu = server.cpuMillis();
  const agent = new Agent({ keepAlive: true });
  const cookies = [];
  let asked = 0;
  const enter = async () => {
    while (asked++ < sessions) cookies.push(await read(`${server.url}/enter`, { agent }));
  };
  await Promise.all(Array.from({ length: 32 }, enter));
  agent.destroy();
  const tokens = `${SCRATCH}/cookies-${server.pid}.txt`;
  writeFileSync(tokens, cookies.join('\n'));
  const url = `${server.url}/shop/area${routes - 1}/7`;
  const load = (how) => measure(url, { tokens, carrier: 'Cookie' }, how);
  return { server, startCpu, url, tokens, load };
}

/** By count, since a busy machine needs longer to compile the hot code. */
async function warm({ load }) {
  for (let served = 0; served < 40_000;) served += (await load({ seconds: 1 })).requests;
}

/** The median CPU time of a request in each trial, in microseconds. The rounds are interleaved. */
async function costs(...trials) {
  for (const trial of trials) await warm(trial);
  const rounds = trials.map(() => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, { server, load, connections }] of trials.entries()) {
      const before = server.cpuMillis();
      const { requests } = await load({ seconds: 1, connections });
      rounds[index].push((1000 * (server.cpuMillis() - before)) / requests);
    }
  }
  return rounds.map(median);
}

async function startCost(beans) {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    const server = await startServer(COMMAND, { BEANS: beans });
    times.push(server.cpuMillis());
    await server.stop();
  }
  return median(times);
}

function row(title, [small, large]) {
  const show = (value) => value.toLocaleString('en', { maximumSignificantDigits: 3 });
  console.log(`| ${title} | ${show(small)} | ${show(large)} | ${(large / small).toFixed(2)} |`);
}

const GROWTHS = {
  async routes(start) {
    const pair = [await start({ routes: 10 }), await start({ routes: 1000 })];
    row('10 and 1,000 routes and rules: CPU µs/request', await costs(...pair));
    row(
      '10 and 1,000 routes and rules: CPU ms to start',
      pair.map(({ startCpu }) => startCpu),
    );
  },
  async beans() {
    row('100 and 1,000 beans: CPU ms to start', [await startCost(100), await startCost(1000)]);
  },
  async sessions(start) {
    const pair = [await start({ sessions: 10_000 }), await start({ sessions: 100_000 })];
    row('10,000 and 100,000 sessions: CPU µs/request', await costs(...pair));
    row(
      '10,000 and 100,000 sessions: resident MiB',
      pair.map(({ server }) => server.memory()),
    );
  },
  async connections(start) {
    const trial = await start({});
    row('64 and 640 connections: CPU µs/request', await costs({ ...trial, connections: 64 }, { ...trial, connections: 640 }));
  },
  async logins(start) {
    const { url, load } = await start({});
    const logIn = () => read(url, { auth: 'alice:wonder', agent: false });
    const how = { seconds: 3, connections: 8 };
    await warm({ load });
    const calm = await load(how);
    let going = true;
    const burst = Array.from({ length: LOGINS_AT_ONCE }, async () => {
      while (going) await logIn();
    });
    const [busy] = await Promise.all([load(how).finally(() => (going = false)), ...burst]);
    row(`0 and ${LOGINS_AT_ONCE} bcrypt logins at once: others' p99, ms`, [calm.p99, busy.p99]);
    row(`0 and ${LOGINS_AT_ONCE} bcrypt logins at once: others' requests/s`, [calm.rate, busy.rate]);
  },
};

console.log('| | Small | Large | Ratio |\n|---|--:|--:|--:|');
for (const name of options.only?.split(',') ?? Object.keys(GROWTHS)) {
  if (!Object.hasOwn(GROWTHS, name)) throw new Error(`--only takes any of ${Object.keys(GROWTHS).join(', ')}`);
  const started = [];
  await GROWTHS[name](async (size) => started[started.push(await prepare(size)) - 1]);
  for (const { server, tokens } of started) {
    await server.stop();
    rmSync(tokens);
  }
}
