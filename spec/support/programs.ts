import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export { freePort } from './freePort.mjs';

/**
 * The path of a program on PATH or in `folders`. Without it the calling specs become pending, saying what to install,
 * or fail where VERNAL_REQUIRE_SERVICES is set.
 */
export function requireProgram(context: Mocha.Context, name: string, install: string, folders: string[] = []): string {
  const found = [...(process.env.PATH ?? '').split(delimiter), ...folders].map((folder) => join(folder, name)).find(existsSync);
  if (found) return found;
  const message = `${name} is not on PATH: install ${install} to run these specs`;
  if (process.env.VERNAL_REQUIRE_SERVICES) throw new Error(message);
  console.log(`\n  pending: ${message}`);
  return context.skip();
}
