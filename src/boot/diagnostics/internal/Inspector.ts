import type { ConfigurableApplicationContext } from '../../../context/ConfigurableApplicationContext.js';

/** A global, so that no port is opened even if the application has another copy of the package than the command. */
const KEY = Symbol.for('vernal.inspector');

/** Takes over the applications that this process runs: they open no port and call no runner, and `run` never settles. */
export interface Inspector {
  /** Added to the application's own. */
  readonly args: readonly string[];
  /** Called as an application begins to start. It gives the context once that is refreshed. */
  starting(context: Promise<ConfigurableApplicationContext>): void;
}

/** What an inspected application gets, whatever its own properties say. */
export const INSPECTED = new Map([
  ['server.port', '-1'],
  ['vernal.workers', '1'],
  ['spring.main.register-shutdown-hook', 'false'],
]);

const holder = globalThis as { [KEY]?: Inspector };

export function currentInspector(): Inspector | undefined {
  return holder[KEY];
}

export function installInspector(inspector: Inspector): void {
  holder[KEY] = inspector;
}
