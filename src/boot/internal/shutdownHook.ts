import type { ConfigurableApplicationContext } from '../../context/ConfigurableApplicationContext.js';
import { LogFactory } from '../../lang/LogFactory.js';
import { SIGNALS, exitBy, isEcho } from './signals.js';

const logger = LogFactory.getLog('vernal.boot.SpringApplication');
const open = new Map<ConfigurableApplicationContext, Promise<unknown>>();
let signalledAt: number | null = null;

/** Closes the context on SIGTERM or SIGINT, once `started` has settled, and then ends the process. The result undoes this. */
export function closeOnSignal(context: ConfigurableApplicationContext, started: Promise<unknown>): () => void {
  if (open.size === 0) for (const signal of SIGNALS) process.on(signal, onSignal);
  open.set(context, started);
  return () => {
    open.delete(context);
    if (open.size === 0 && signalledAt === null) for (const signal of SIGNALS) process.off(signal, onSignal);
  };
}

function onSignal(signal: NodeJS.Signals): void {
  const exit = (): never => exitBy(signal);
  if (signalledAt !== null) return isEcho(signalledAt) ? undefined : exit();
  signalledAt = performance.now();
  logger.info(`Shutting down on ${signal}. A second signal ends the process at once.`);
  closeAll().then(exit, exit);
}

async function closeAll(): Promise<void> {
  for (const [context, started] of [...open].reverse()) {
    await started.catch(() => undefined);
    await context.close().catch((failure: unknown) => logger.error('The application did not close cleanly', failure));
  }
}
