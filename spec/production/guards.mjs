// Removes each guard against a known fault, in a copy of the tree, and expects its specs to fail.
// node spec/production/guards.mjs [part of a guard's name]
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { GUARDS } from './guardTable.mjs';

const COPY = 'build/guards';

process.chdir(fileURLToPath(new URL('../..', import.meta.url)));
const filter = (path) => !path.endsWith('node_modules');
for (const path of ['src', 'spec', '.ci', '.mocharc.json', 'package.json']) {
  rmSync(`${COPY}/${path}`, { recursive: true, force: true });
  cpSync(path, `${COPY}/${path}`, { recursive: true, filter });
}

/** The titles of the specs that passed and of those that failed. A failed hook, or a file that does not load, is neither. */
function run(guards) {
  const files = [...new Set(guards.map(({ spec }) => `spec/${spec}.spec.ts`))];
  const report = ['--reporter=json', '--reporter-option=output=report.json'];
  const mocha = [fileURLToPath(import.meta.resolve('mocha/bin/mocha.js')), '--grep', guards.map(({ title }) => title).join('|')];
  writeFileSync(`${COPY}/report.json`, '{"passes":[],"failures":[]}');
  spawnSync(process.execPath, [...mocha, ...report, ...files], { cwd: COPY });
  const { passes, failures } = JSON.parse(readFileSync(`${COPY}/report.json`, 'utf8'));
  return [passes, failures].map((specs) => specs.map(({ fullTitle }) => fullTitle));
}

const guards = GUARDS.filter(({ name }) => name.includes(process.argv[2] ?? ''));
const [sound] = run(guards);

function judge(guard) {
  const edits = [guard, ...guard.backstops].map(({ file, remove }) => {
    const path = `${COPY}/src/${file}.ts`;
    const source = readFileSync(path, 'utf8');
    return { path, source, changed: source.replace(...remove) };
  });
  if (edits.some(({ source, changed }) => changed === source)) return 'STALE: the table no longer matches the source';
  for (const { path, changed } of edits) writeFileSync(path, changed);
  const [, failed] = run([guard]);
  for (const { path, source } of edits) writeFileSync(path, source);
  const caught = failed.filter((title) => sound.includes(title));
  return caught.length > 0
    ? `caught by ${caught.length}, as "${caught[0]}"`
    : 'MISSED: no spec that passed with it fails without it';
}

for (const guard of guards) {
  const verdict = judge(guard);
  console.log(`${guard.name}: ${verdict}`);
  if (!verdict.startsWith('caught')) process.exitCode = 1;
}
