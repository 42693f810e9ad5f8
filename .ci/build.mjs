// Builds dist/: declarations file by file, and the code bundled, since loading a thousand modules would triple start-up time.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const { exports, bin = {} } = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = [...Object.values(exports).flatMap((target) => target.default ?? []), ...Object.values(bin)];

for (const folder of ['dist', 'build/src']) rmSync(folder, { recursive: true, force: true });
try {
  // tsc comes first because esbuild emits no decorator metadata.
  const options = [
    '--outDir',
    'build/src',
    '--declarationDir',
    'dist',
    '--sourceMap',
    '--inlineSources',
    ...process.argv.slice(2),
  ];
  execFileSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc'), ...options], {
    stdio: 'inherit',
  });
} catch {
  process.exit(1);
}
await build({
  entryPoints: entries.map((path) => path.replace(/^(\.\/)?dist\//, 'build/src/')),
  outbase: 'build/src',
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  keepNames: true,
  sourcemap: true,
  format: 'esm',
  platform: 'node',
  target: 'node20.19',
  packages: 'external',
  logLevel: 'warning',
});
