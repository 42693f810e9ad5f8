import type { Awaitable } from '../../../lang/Awaitable.js';
import { WatchedPromise } from '../../../lang/internal/WatchedPromise.js';
import type { Authentication } from '../../core/Authentication.js';

// An override ported from Java calls super.additionalAuthenticationChecks() without "await". That must not let everyone in.

interface Check {
  readonly work: Promise<void>;
  observed: boolean;
}

const underWay = new WeakMap<Authentication, Check[]>();
let calling: Check[] | null = null;

/** Ties a password check to the login that it is part of. */
export function watched(authentication: Authentication, work: Promise<void>): Promise<void> {
  const check = { work, observed: false };
  (calling ?? underWay.get(authentication))?.push(check);
  return WatchedPromise.over(work, () => void (check.observed = true));
}

/** Runs the hook, and then waits for each check that it started and ignored. One that it caught is its own affair. */
export async function includingIgnoredChecks(authentication: Authentication, hook: () => Awaitable<void>): Promise<void> {
  const checks: Check[] = [];
  const outer = calling;
  let result: Awaitable<void>;
  underWay.set(authentication, (calling = checks));
  try {
    result = hook();
  } finally {
    calling = outer;
  }
  await result;
  for (const check of checks) if (!check.observed) await check.work;
}
