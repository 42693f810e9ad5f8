// Each application in apps/ is a port of a Java one, and its transcript is what that answered on Spring.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { assert } from 'chai';
import { FROM_SOURCE, Program } from '../support/processes.js';
import { freePort, requireProgram } from '../support/programs.js';
import { replay } from './replayer/replay.mjs';
import { parse } from './replayer/transcript.mjs';

const APPS = new URL('apps/', import.meta.url);
const CONNECTORS = ['uws', 'node'];

/** Starts the application, with a Redis server of its own where it has that program, and gives its answers. */
async function play(name, connector, scenarios, redisProgram) {
  const programs: Program[] = [];
  const start = (port, ...launch: ConstructorParameters<typeof Program>) => {
    programs.push(new Program(...launch));
    return programs.at(-1)!.listening(port);
  };
  try {
    const redisPort = await freePort();
    if (redisProgram) await start(redisPort, redisProgram, ['--bind', '127.0.0.1', '--port', `${redisPort}`, '--save', '']);
    const port = await freePort();
    const env = {
      SERVER_ADDRESS: '127.0.0.1',
      SERVER_PORT: port,
      SPRING_DATA_REDIS_PORT: redisPort,
      VERNAL_CONNECTOR: connector,
    };
    const args = [...FROM_SOURCE, '--import', './spec/support/rememberedHashes.mjs', 'spec/parity/serve.ts', name];
    const server = await start(port, process.execPath, args, { env });
    const played: unknown[] = [];
    for (const scenario of scenarios) played.push(await replay(scenario, port));
    if (process.env.VERNAL_SPEC_LOG) console.log(server.output);
    return played;
  } finally {
    await Promise.all(programs.map((program) => program.stop()));
  }
}

function differences(expected, actual) {
  return expected.lines.flatMap(({ request, answer }, index) => {
    const got = actual.lines[index].answer;
    if (!request || answer.join('\n') === got.join('\n')) return [];
    return [`> ${request[0]}`, ...answer.map((line) => `  Spring: ${line}`), ...got.map((line) => `  Vernal: ${line}`)];
  });
}

for (const name of readdirSync(APPS).filter((each) => existsSync(new URL(`${each}/transcript.txt`, APPS)))) {
  describe(`the port of ${name}`, () => {
    const scenarios = parse(readFileSync(new URL(`${name}/transcript.txt`, APPS), 'utf8'));
    let runs;

    before(async function () {
      this.timeout(150_000);
      const redis = name === 'redis' ? requireProgram(this, 'redis-server', 'Redis') : null;
      runs = await Promise.all(CONNECTORS.map((connector) => play(name, connector, scenarios, redis)));
    });

    for (const [run, connector] of CONNECTORS.entries()) {
      for (const [index, scenario] of scenarios.entries()) {
        it(`answers as Spring on ${connector}: ${scenario.title}`, () => {
          const lines = differences(scenario, runs[run][index]);
          if (lines.length > 0) assert.fail(`\n${lines.join('\n')}`);
        });
      }
    }
  });
}
