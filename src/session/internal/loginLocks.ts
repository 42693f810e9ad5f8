import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { ConcurrencyFailureException } from '../../jdbc/DataAccessExceptions.js';

/** How long a lock outlives a process that died holding it. */
export const LEASE_MILLIS = 5000;

/** A store in which the logins of one user take turns, so that two cannot both be counted before either is saved. */
export interface LoginLocks {
  tryLock(principalName: string, token: string): Promise<boolean>;
  unlock(principalName: string, token: string): Promise<void>;
}

/** Waits for the user's turn. The result ends it. */
export async function takeTurn(locks: LoginLocks, principalName: string): Promise<() => void> {
  const token = randomUUID();
  const deadline = performance.now() + LEASE_MILLIS + 1000;
  while (!(await locks.tryLock(principalName, token))) {
    if (performance.now() > deadline) throw new ConcurrencyFailureException('Too many logins of one user are under way at once');
    await sleep(10 + Math.random() * 30);
  }
  // Where this fails, the lease runs out.
  return () => void locks.unlock(principalName, token).catch(() => undefined);
}
