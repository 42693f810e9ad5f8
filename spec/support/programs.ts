import { existsSync } from 'node:fs';
import { createServer, type AddressInfo } from 'node:net';
import { delimiter, join } from 'node:path';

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

/** A loopback port that was free a moment ago. */
export function freePort(): Promise<number> {
  return new Promise((resolve) => {
    const server = createServer().listen(0, '127.0.0.1', () => {
      const { port } = server.address() as AddressInfo;
      server.close(() => resolve(port));
    });
  });
}
