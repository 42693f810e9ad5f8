// Fuzzes our parsers, and then a whole application on loopback: npm run fuzz -- [--inputs 2000] [--seconds N] [--seed N] [--only REGEX]
// A fault is an exception of a kind that the parser does not promise, a server error, or a slow call. Any fault exits with 1.
import { randomInt } from 'node:crypto';
import { inspect, parseArgs } from 'node:util';
import { LogFactory } from 'vernal';
import { startSite } from '../robustness/site.js';
import { CONNECTORS } from '../support/serve.js';
import { Client } from './Client.js';
import { damaged, randomFrom, retyped, pick } from './inputs.js';
import { PARSERS } from './parsers.js';
import { requestsTo } from './requests.js';
import type { Target } from './Target.js';
import { VALUES } from './values.js';

/** In processor time, which a busy machine does not inflate. */
const SLOW_MILLIS = 250;
const LONGEST = 64_000;
const MOST_FAULTS_SHOWN = 3;

const { values } = parseArgs({
  options: {
    inputs: { type: 'string', default: '2000' },
    seconds: { type: 'string', default: 'Infinity' },
    seed: { type: 'string' },
    only: { type: 'string', default: '' },
  },
});
const seed = Number(values.seed ?? randomInt(2 ** 31));
if (!Number.isInteger(seed) || !(Number(values.seconds) > 0) || !(Number(values.inputs) > 0))
  throw new Error('--seed, --inputs and --seconds take numbers');

async function attempt(target: Target, text: string): Promise<string | null> {
  const start = process.cpuUsage();
  try {
    await target.read(text);
  } catch (failure) {
    if (!target.refusals?.some((type) => failure instanceof type)) return inspect(failure).split('\n').slice(0, 4).join('\n');
  }
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000 > SLOW_MILLIS ? 'slow' : null;
}

/** Shows a long repetition as a count. */
const shown = (text: string) =>
  JSON.stringify(text)
    .replace(/(.{1,40}?)\1{20,}/g, (all, unit: string) => `«${unit} × ${all.length / unit.length}»`)
    .slice(0, 700);

async function fuzz(target: Target, millis: number): Promise<number> {
  // Each target starts from the seed, so that --only meets the same inputs.
  const random = randomFrom(seed);
  const kinds = new Set<string>();
  // A target that refuses all its samples would test nothing but its first check.
  let taken = false;
  for (const sample of target.samples) taken ||= (await attempt({ ...target, refusals: [] }, sample)) === null;
  if (!taken) {
    console.log(`\nFAULT in ${target.name}: it takes none of its samples`);
    process.exitCode = 1;
  }
  let count = 0;
  for (
    const deadline = Date.now() + millis;
    count < Number(values.inputs) && Date.now() < deadline && kinds.size < MOST_FAULTS_SHOWN;
    count++
  ) {
    const swaps = target.json && random(2) === 0;
    const text =
      target.samples[count] ??
      (swaps ? retyped(random, pick(random, target.samples)) : damaged(random, target.samples, target.longest ?? LONGEST));
    let fault = await attempt(target, text);
    // Once may be the collector, or the compiler.
    if (fault === 'slow') fault = await attempt(target, text);
    const kind = fault?.replace(/(?<=:).*/, '');
    if (kind === undefined || kinds.has(kind)) continue;
    kinds.add(kind);
    console.log(`\nFAULT in ${target.name}, at input ${count}: ${shown(text)}\n${fault?.replace(/^(.{300}).+/gm, '$1')}`);
    process.exitCode = 1;
  }
  return count;
}

LogFactory.setSink(() => undefined);
const sites = [];
for (const connector of CONNECTORS) {
  const site = await startSite(connector);
  sites.push({ connector, site, client: new Client(site.port) });
}
const all = [...PARSERS, ...VALUES, ...sites.flatMap(({ connector, client }) => requestsTo(connector, client))];
const targets = all.filter(({ name }) => new RegExp(values.only, 'i').test(name));
if (targets.length === 0) throw new Error(`--only matches none of: ${all.map(({ name }) => name).join('; ')}`);
console.log(`Seed ${seed}: ${targets.length} targets`);
const counts = [];
for (const target of targets) counts.push(await fuzz(target, (Number(values.seconds) * 1000) / targets.length));
const { user, system } = process.cpuUsage();
console.log(
  `\n${counts.reduce((sum, count) => sum + count)} inputs, at least ${Math.min(...counts)} for each target, ` +
    `in ${Math.round((user + system) / 1e6)} s of processor time; ` +
    (process.exitCode ? `repeat a fault with --seed ${seed} --only NAME` : 'no faults'),
);
for (const { site, client } of sites) {
  client.close();
  await site.close();
}
