// The files under src/ and what each imports.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';

export const SRC = fileURLToPath(new URL('../src/', import.meta.url));

const IMPORT = /^(?:import|export)\s+(type\s+)?(?:[^'";=()]*?\sfrom\s+)?'([^']+)'|\bimport\('([^']+)'\)/gm;

/** Maps each path, relative to src/, to its imports: { file } for ours or { module }, and whether it loads with the file. */
export function readSources() {
  const paths = readdirSync(SRC, { recursive: true }).map((path) => path.replaceAll('\\', '/'));
  const files = paths.filter((path) => path.endsWith('.ts')).sort();
  return new Map(files.map((path) => [path, importsOf(path)]));
}

function importsOf(path) {
  return [...readFileSync(SRC + path, 'utf8').matchAll(IMPORT)].map(([, typeOnly, fixed, lazy]) => {
    const name = fixed ?? lazy;
    const eager = !typeOnly && !lazy;
    if (!name.startsWith('.')) return { module: name, eager };
    return { file: posix.join(posix.dirname(path), name).replace(/\.js$/, '.ts'), eager };
  });
}
