// Holds imports to one direction between layers, and forbids cycles at run time.
import { readSources } from './sources.mjs';

const BELOW = {
  lang: [],
  jdbc: ['lang'],
  servlet: ['lang'],
  container: ['servlet'],
  context: ['servlet'],
  web: ['container', 'context'],
  security: ['web', 'jdbc'],
  session: ['security'],
  legacy: ['session'],
  xml: ['legacy'],
  boot: ['xml'],
  test: ['boot'],
  cli: ['boot'],
};
const CONFINED = { inversify: 'context/', 'uws-current': 'container/connector/', 'uws-compatible': 'container/connector/' };
const LAZY = /^(ioredis|pg|bcrypt|argon2|uws-.*|uWebSockets\.js|@electric-sql\/.*|@node-saml\/.*)$/;

const sources = readSources();
const layerOf = (path) => (path.includes('/') ? path.split('/')[0] : 'root');
const reaches = (from, to) => from === to || (BELOW[from] ?? []).some((below) => reaches(below, to));
const faults = [];

for (const [path, imports] of sources) {
  for (const { file, module, eager } of imports) {
    if (file && layerOf(path) !== 'root' && !reaches(layerOf(path), layerOf(file))) faults.push(`${path} may not import ${file}`);
    if (module in CONFINED && !path.startsWith(CONFINED[module]))
      faults.push(`${path}: only ${CONFINED[module]} imports ${module}`);
    if (module && eager && LAZY.test(module)) faults.push(`${path}: ${module} is optional or native, so load it on first use`);
  }
}

const finished = new Set();
function visit(path, trail) {
  if (trail.includes(path)) faults.push(`cycle: ${[...trail.slice(trail.indexOf(path)), path].join(' -> ')}`);
  if (trail.includes(path) || finished.has(path)) return;
  for (const { file, eager } of sources.get(path) ?? []) if (file && eager) visit(file, [...trail, path]);
  finished.add(path);
}
for (const path of sources.keys()) visit(path, []);

console.log(faults.length > 0 ? faults.join('\n') : `layers: ${sources.size} files in order`);
process.exitCode = faults.length > 0 ? 1 : 0;
