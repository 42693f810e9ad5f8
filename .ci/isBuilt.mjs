import { readdirSync, statSync } from 'node:fs';

/** Whether dist/ is newer than everything in src/. */
export function isBuilt() {
  const changed = (path) => statSync(new URL(`../${path}`, import.meta.url), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const built = changed('dist/index.js');
  return readdirSync(new URL('../src', import.meta.url), { recursive: true }).every((path) => changed(`src/${path}`) < built);
}
