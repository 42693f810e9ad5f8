import { existsSync, realpathSync, statSync } from 'node:fs';
import { delimiter, dirname, join, resolve } from 'node:path';

/** The folders in VERNAL_CLASSPATH; or else the entry script's, and `resources/` beside the nearest package.json above it. */
export function classPathFolders(): string[] {
  const stated = process.env.VERNAL_CLASSPATH?.split(delimiter).filter(Boolean) ?? [];
  if (stated.length > 0) return stated.map((folder) => resolve(folder));
  const first = entryFolder();
  for (let folder = first; ; folder = dirname(folder)) {
    if (existsSync(join(folder, 'package.json'))) return [first, join(folder, 'resources')];
    if (folder === dirname(folder)) return [first];
  }
}

function entryFolder(): string {
  const script = process.argv[1];
  if (script === undefined) return process.cwd();
  if (!existsSync(script)) return dirname(resolve(script));
  return statSync(script).isDirectory() ? realpathSync(script) : dirname(realpathSync(script));
}
