// Writes each layer's index.ts, the logger packages and the list of auto-configurations; --check fails if they are stale.
// A file is public when its name starts with a capital and no folder above it is named "internal".
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { posix } from 'node:path';
import { readSources, SRC } from './sources.mjs';

const LAYERS = 'lang servlet container context web security session jdbc xml legacy boot'.split(' ');
const BANNER = '// Written by "npm run exports".';

const sources = readSources();
const isPublic = (path) => /\/[A-Z]\w*\.ts$/.test(path) && !path.includes('/internal/');

/** The first file that `path` needs at run time and that does not exist. */
function missingImport(path, seen = new Set()) {
  if (!sources.has(path)) return path;
  seen.add(path);
  for (const { file, eager } of sources.get(path)) {
    const missing = file && eager && !seen.has(file) && missingImport(file, seen);
    if (missing) return missing;
  }
  return undefined;
}

const candidates = [...sources.keys()].filter(isPublic);
const exported = candidates.filter((path) => !missingImport(path));
const faults = [...new Set(candidates.map((path) => missingImport(path)))].filter(Boolean).map((path) => `missing: src/${path}`);

const reexport = (path) => `export * from './${path.replace(/\.ts$/, '.js')}';`;
const outputs = new Map([['index.ts', LAYERS.map((layer) => reexport(`${layer}/index.ts`))]]);
for (const layer of [...LAYERS, 'test']) {
  const lines = exported.filter((path) => path.startsWith(`${layer}/`)).map((path) => reexport(path.slice(layer.length + 1)));
  outputs.set(`${layer}/index.ts`, lines.length > 0 ? lines : ['export {};']);
}

const packages = new Map();
const logs = (path) => exported.includes(path) && /\b(logger|getLog)\b/.test(readFileSync(SRC + path, 'utf8'));
for (const path of [...sources.keys()].filter((each) => /\/(?:[A-Z]\w*)?Filter\.ts$/.test(each) || logs(each))) {
  packages.set(posix.basename(path, '.ts'), posix.dirname(path).replace('/internal', '').replaceAll('/', '.'));
}
outputs.set('lang/internal/loggerPackages.ts', [
  '/** The package of each of our classes that may log, by class name. */',
  'export const LOGGER_PACKAGES: ReadonlyMap<string, string> = new Map([',
  ...[...packages].map(([name, folder]) => `  ['${name}', '${folder}'],`),
  ']);',
]);

const automatic = exported.filter((path) => /^boot\/.*\/\w+AutoConfiguration\.ts$/.test(path));
outputs.set('boot/internal/autoConfigurations.ts', [
  "import type { Class } from '../../lang/Class.js';",
  ...automatic.map((path) => `import { ${posix.basename(path, '.ts')} } from '..${path.slice('boot'.length, -3)}.js';`),
  '',
  'export const AUTO_CONFIGURATIONS: readonly Class[] = [',
  ...automatic.map((path) => `  ${posix.basename(path, '.ts')},`),
  '];',
]);

const check = process.argv.includes('--check');
for (const [path, lines] of outputs) {
  const text = [BANNER, ...lines, ''].join('\n');
  if (existsSync(SRC + path) && readFileSync(SRC + path, 'utf8') === text) continue;
  if (check) faults.push(`src/${path} is out of date: run "npm run exports"`);
  else {
    mkdirSync(SRC + posix.dirname(path), { recursive: true });
    writeFileSync(SRC + path, text);
  }
}
if (faults.length > 0) console.error(faults.join('\n'));
process.exitCode = faults.length > 0 ? 1 : 0;
