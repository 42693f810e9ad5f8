// Compares Vernal with its peers in one run. docs/performance.md describes the method.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { CONTENDERS } from './lib/contenders.mjs';
import { LOADS, logIn, writeTokens } from './lib/loads.mjs';
import { CORES, freePort, isInstalled, launch, SCRATCH, startServer, watchHost } from './lib/processes.mjs';
import { measure, median, withSpread } from './lib/wrk.mjs';

const text = (value) => ({ type: 'string', default: String(value) });
const { values: options } = parseArgs({
  options: {
    servers: text(Object.keys(CONTENDERS)),
    loads: text(Object.keys(LOADS)),
    rounds: text(5),
    seconds: text(3),
    'no-build': { type: 'boolean' },
  },
});
if (!isInstalled('wrk')) throw new Error('The benchmark needs wrk on PATH');
if (!options['no-build']) execFileSync(process.execPath, ['.ci/build.mjs'], { stdio: 'inherit' });

const loads = options.loads.split(',').filter((load) => load !== 'redis' || isInstalled('redis-server'));
const inMemory = loads.filter((load) => load !== 'redis');
const redisPort = await freePort();
if (loads.includes('redis')) launch(CORES.load, ['redis-server', '--bind', '127.0.0.1', '--port', redisPort, '--save', '']);
if (loads.includes('bearer')) await writeTokens(50_000);

/** Starts one server, logs in, and warms it for those loads. */
async function prepare(name, command, itsLoads) {
  console.error(`Warming ${name} for ${itsLoads.join(', ')}`);
  const server = await startServer(command, itsLoads.includes('redis') ? { SPRING_DATA_REDIS_PORT: redisPort } : {});
  const login = name === 'bare' ? { cookie: `JSESSIONID=${'0'.repeat(32)}` } : await logIn(server.url, name === 'defaults');
  const trials = itsLoads.map((load) => {
    const request = { ...LOADS[load](login), trusted: name === 'bare' };
    return {
      name,
      load,
      rates: [],
      costs: [],
      p99s: [],
      memories: [],
      server,
      run: (how) => measure(server.url + request.path, request, how),
    };
  });
  // 64 busy threads on one core starve the JVM's compiler, so it first gets over a minute at one connection.
  if (name === 'spring') for (const { run } of trials) await run({ seconds: Math.ceil(64 / trials.length), connections: 1 });
  for (const { run } of trials) await run({ seconds: 5 });
  return trials;
}

const trials = [];
const starts = {};
for (const name of options.servers.split(',')) {
  const commandFor = CONTENDERS[name]();
  if (!commandFor) {
    console.error(`Leaving out ${name}: it needs a JDK and Maven`);
    continue;
  }
  starts[name] = [];
  for (let count = 0; count < 3; count++) {
    const server = await startServer(commandFor(false));
    starts[name].push(server.startMillis);
    await server.stop();
  }
  const onePage = name === 'bare' || name === 'defaults';
  if (inMemory.length > 0) trials.push(...(await prepare(name, commandFor(false), onePage ? ['logged-in'] : inMemory)));
  if (loads.includes('redis') && !onePage) trials.push(...(await prepare(name, commandFor(true), ['redis'])));
}

const stolen = watchHost();
for (let round = 1; round <= Number(options.rounds); round++) {
  console.error(`Round ${round} of ${options.rounds}`);
  for (const trial of loads.flatMap((load) => trials.filter((each) => each.load === load))) {
    const before = trial.server.cpuMillis();
    const { rate, p99, requests } = await trial.run({ seconds: options.seconds });
    trial.costs.push((1000 * (trial.server.cpuMillis() - before)) / requests);
    trial.rates.push(rate);
    trial.p99s.push(p99);
    trial.memories.push(trial.server.memory());
  }
}

const of = (load, key) => Object.fromEntries(trials.filter((each) => each.load === load).map((each) => [each.name, each[key]]));
const rows = [
  ...loads.map((load) => [`${load}, requests/s`, of(load, 'rates')]),
  ['logged-in CPU, µs/request', of('logged-in', 'costs'), 1],
  ['logged-in p99, ms', of('logged-in', 'p99s'), 1],
  ['logged-in memory, MiB', of('logged-in', 'memories')],
  ['first answer, ms', starts],
];
const names = Object.keys(starts);
console.log(`| | ${names.join(' | ')} |\n|---|${'--:|'.repeat(names.length)}`);
for (const [title, values, digits] of rows) {
  const ratio = (name) =>
    name === 'vernal' || !values.vernal ? '' : ` (${(median(values.vernal) / median(values[name])).toPrecision(2)}×)`;
  console.log(
    `| ${title} | ${names.map((name) => (values[name] ? withSpread(values[name], digits) + ratio(name) : '')).join(' | ')} |`,
  );
}
console.log('\nMedians, with the furthest round. In brackets: Vernal as a multiple of that server.');
console.log(`The host withheld ${Math.round(100 * stolen())}% of the cores' time during the rounds.`);
writeFileSync(`${SCRATCH}/results.json`, JSON.stringify(Object.fromEntries(rows), null, 2));
