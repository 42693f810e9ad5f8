// Builds dist/: declarations file by file, and the code bundled, since loading a thousand modules would triple start-up time.
// --quick skips the type check, and does nothing when dist/ is up to date.
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'rolldown';
import { isBuilt } from './isBuilt.mjs';

const quick = process.argv.includes('--quick');
if (quick && isBuilt()) process.exit(0);
if (quick) console.error('Building Vernal...');

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const read = (path) => readFileSync(path, 'utf8');
const helper = (name) => `@oxc-project/runtime/helpers/${name}`;
const { exports, bin = {} } = JSON.parse(read('package.json'));
const entries = [...Object.values(exports).flatMap((target) => target.default ?? []), ...Object.values(bin)];

for (const folder of ['dist', 'build/src']) rmSync(folder, { recursive: true, force: true });
try {
  // tsc comes first so that the decorator metadata is the compiler's own.
  const options = [
    '--outDir',
    'build/src',
    '--declarationDir',
    'dist',
    '--sourceMap',
    '--inlineSources',
    '--noEmitHelpers',
    ...(quick ? ['--noCheck'] : []),
  ];
  execFileSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc'), ...options], {
    stdio: 'inherit',
  });
} catch {
  process.exit(1);
}
await build({
  input: Object.fromEntries(entries.map((path) => /dist\/(.*)\.js$/.exec(path)[1]).map((name) => [name, `build/src/${name}.js`])),
  platform: 'node',
  // Rolldown's own helpers are not a dependency of ours.
  external: (id) => !['.', 'build/', '\0', '@oxc-project/runtime'].some((start) => id.startsWith(start)) && !isAbsolute(id),
  transform: {
    inject: {
      // One copy of the decorator helpers, where tsc would put one in each of some 700 files.
      __decorate: helper('decorate'),
      __metadata: helper('decorateMetadata'),
      __param: helper('decorateParam'),
      // The global is a getter, which a profile shows at each use.
      Buffer: ['node:buffer', 'Buffer'],
    },
  },
  // Hands on tsc's source maps, so that stack traces lead to the TypeScript.
  plugins: [{ name: 'maps', load: (id) => (existsSync(`${id}.map`) ? { code: read(id), map: read(`${id}.map`) } : null) }],
  checks: { ineffectiveDynamicImport: false },
  output: {
    // One chunk loads a third faster than one for each layer and lazy import.
    codeSplitting: { groups: [{ name: 'vernal', test: /build[\\/]src[\\/](?!test|cli)/ }] },
    dir: 'dist',
    chunkFileNames: 'chunks/[name]-[hash].js',
    keepNames: true,
    sourcemap: true,
    comments: false,
  },
});
