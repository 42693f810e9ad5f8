// Compiles an example with tsc, as an application of its own would be, and runs it: npm run example -- NAME [--key=value ...]
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const [name, ...args] = process.argv.slice(2);
const names = readdirSync('examples').filter((each) => existsSync(`examples/${each}/main.ts`));
if (!names.includes(name)) {
  console.error(`Name an example: ${names.join(', ')}`);
  process.exit(2);
}

function run(...words) {
  try {
    execFileSync(process.execPath, words, { stdio: 'inherit' });
  } catch {
    process.exit(1);
  }
}

run('.ci/build.mjs', '--quick');

const output = `build/examples/${name}`;
rmSync(output, { recursive: true, force: true });
cpSync(`examples/${name}`, output, { recursive: true, filter: (path) => !path.endsWith('.ts') });
const source = `../../../examples/${name}`;
const compilerOptions = { rootDir: source, outDir: '.', declaration: false };
writeFileSync(
  `${output}/tsconfig.json`,
  JSON.stringify({ extends: '../../../tsconfig.json', compilerOptions, include: [source], exclude: [] }),
);
run(createRequire(import.meta.url).resolve('typescript/bin/tsc'), '-p', output);

process.argv = [process.argv[0], resolve(output, 'main.js'), ...args];
await import(pathToFileURL(process.argv[1]).href);
