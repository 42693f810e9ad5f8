import { fileURLToPath } from 'node:url';
import { type Class, SpringBootApplication } from 'vernal';
import { autoConfigureMockMvc } from 'vernal/test';
import { useBoot } from '../../support/bootApplication.js';
import { TwoUsers, WhoAmI } from '../../support/securedApplication.js';

/** The path of a file in this folder. */
export const sample = (name: string) => fileURLToPath(new URL(name, import.meta.url));

/** Gives functions that start applications with no port, each closed after its spec. Call it inside `describe`. */
export function useSamples() {
  const { boot } = useBoot();

  async function start(components: Class[], ...args: string[]) {
    @SpringBootApplication({ components })
    class App {}
    const { context } = await boot(App, '--server.port=-1', ...args);
    return { context, mvc: autoConfigureMockMvc(context) };
  }
  /** With the users alice and root, and a page at every path. */
  const site = (...components: Class[]) => start([TwoUsers, WhoAmI, ...components]);
  return { start, site };
}
