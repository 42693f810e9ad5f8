// Installs the package outside the checkout, as users do and with no optional peer, and has it serve a secured application.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const { devDependencies, peerDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const scratch = mkdtempSync(join(tmpdir(), 'vernal-package-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

const run = (cwd, program, ...words) => execFileSync(program, words, { cwd, stdio: 'inherit' });
const install = (cwd, ...what) => run(cwd, 'npm', 'install', '--silent', '--no-audit', '--prefer-offline', ...what);

function consumer(name, ...packages) {
  const folder = join(scratch, name);
  cpSync(join(root, '.ci/consumer'), folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "type": "module", "private": true }');
  install(folder, ...packages);
  for (const peer of Object.keys(peerDependencies))
    assert(!existsSync(join(folder, 'node_modules', peer)), `${peer} was installed`);
  return folder;
}

async function assertServes(cwd, ...words) {
  const settings = ['server.address=127.0.0.1', 'server.port=0', 'spring.security.user.password=pw'].map((each) => `--${each}`);
  const child = spawn(process.execPath, [...words, ...settings], { cwd, stdio: ['ignore', 'pipe', 'inherit'], timeout: 120_000 });
  const exited = once(child, 'exit');
  const log = [];
  try {
    for await (const line of createInterface(child.stdout)) if (log.push(line) && line.includes('Started App')) break;
    const url = /http:\/\/[\w.]+:\d+/.exec(log.at(-1))?.[0] ?? assert.fail(log.join('\n'));
    assert.match(log.at(-1), /uWebSockets\.js/);
    assert.equal((await fetch(url)).status, 401);
    assert.equal(await (await fetch(url, { headers: { authorization: `Basic ${btoa('user:pw')}` } })).text(), 'hello');
    console.log(`serves: ${words.join(' ')}`);
  } finally {
    child.kill();
    await exited;
  }
}

const [{ filename }] = JSON.parse(
  execFileSync('npm', ['pack', '--json', '--pack-destination', scratch], { cwd: root, maxBuffer: 1 << 26 }),
);
const tarball = join(scratch, filename);
run(root, 'npx', 'publint', 'run', '--strict', tarball);
run(root, 'npx', 'attw', '--profile', 'esm-only', '--quiet', tarball);

const packed = consumer(
  'packed',
  tarball,
  ...['typescript', 'tsx', '@types/node'].map((name) => `${name}@${devDependencies[name]}`),
);
const compilerOptions = {
  module: 'nodenext',
  target: 'es2023',
  types: ['node'],
  strict: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};
writeFileSync(join(packed, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
run(packed, 'npx', 'tsc');
await assertServes(packed, 'typed.js');
await assertServes(packed, '--import', 'tsx', 'typed.ts');
await assertServes(packed, 'plain.js');

await assertServes(consumer('cloned', `git+${pathToFileURL(root).href.replace(/\/$/, '')}`), 'plain.js');

const scaffold = join(scratch, 'scaffold');
mkdirSync(scaffold);
run(scaffold, join(packed, 'node_modules/.bin/vernal'), 'init');
install(scaffold);
mkdirSync(join(scaffold, 'dist'));
writeFileSync(join(scaffold, 'dist/Deleted.spec.js'), 'throw new Error("The output of a deleted source was run");');
run(scaffold, 'npm', 'test');
run(scaffold, 'npm', 'run', 'lint');
