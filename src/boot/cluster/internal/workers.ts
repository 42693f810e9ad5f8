import { availableParallelism } from 'node:os';
import type { ConfigurableEnvironment } from '../../../context/core/env/ConfigurableEnvironment.js';
import type { Environment } from '../../../context/core/env/Environment.js';
import { MapPropertySource } from '../../../context/core/env/MapPropertySource.js';
import { Assert } from '../../../lang/Assert.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import { integerProperty, textProperty } from '../../internal/settings.js';

const KEY = 'vernal.workers';
/** From the first process to a worker: its index and the port. */
const VARIABLE = 'VERNAL_SUPERVISED';

export function workerCount(environment: Environment): number {
  const count =
    textProperty(environment, KEY)?.toLowerCase() === 'auto'
      ? availableParallelism()
      : (integerProperty(environment, KEY, 1024) ?? 1);
  Assert.state(count >= 1, `${KEY} must be 1 or more, or "auto"`);
  return count;
}

/** A worker's line to the first process. */
export interface WorkerLine {
  ready(): void;
  /** Lets the process end, once nothing else holds it. */
  close(): void;
}

/**
 * Null for an application of one process. Otherwise the first process starts workers, which run the same program, and never
 * returns from here: it ends when they have.
 */
export async function becomeWorker(environment: ConfigurableEnvironment): Promise<WorkerLine | null> {
  const count = workerCount(environment);
  if (count === 1) return null;
  const [{ default: cluster }, { READY, Supervisor, claimPort }] = await Promise.all([
    import('node:cluster'),
    import('./Supervisor.js'),
  ]);
  const { worker } = cluster;
  if (worker) {
    const [index, port] = process.env[VARIABLE]?.split(':') ?? [];
    Assert.state(port !== undefined, `Another program has started this process as a worker. Use either that, or ${KEY}.`);
    const properties = { 'server.port': port, 'vernal.server.share-port': 'true', 'vernal.worker-index': index };
    environment.getPropertySources().addFirst(new MapPropertySource('vernal.worker', properties));
    return {
      ready: () => void worker.send(READY, undefined, () => undefined),
      close: () => void process.channel?.unref(),
    };
  }
  const wanted = integerProperty(environment, 'server.port', 65535) ?? 8080;
  Assert.state(wanted >= 0, `${KEY} needs a port to share, but server.port is ${wanted}`);
  const port = await claimPort(wanted, textProperty(environment, 'server.address') ?? undefined);
  await new Supervisor((index) => ({ [VARIABLE]: `${index}:${port}` })).start(count);
  LogFactory.getLog('vernal.boot.cluster').info(`${count} workers are serving port ${port}`);
  return new Promise(() => undefined);
}
