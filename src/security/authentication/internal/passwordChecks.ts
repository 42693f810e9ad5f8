import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Authentication } from '../../core/Authentication.js';

// An override ported from Java calls super.additionalAuthenticationChecks() without "await". That must not let everyone in.

const underWay = new WeakMap<Authentication, Check[]>();
let calling: Check[] | null = null;

/** A promise that knows whether anyone has asked for its outcome. `await` calls `then` on a subclass. */
class Check extends Promise<void> {
  observed = false;

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  override then<A = void, B = never>(
    onFulfilled?: ((value: void) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.observed = true;
    return super.then(onFulfilled, onRejected);
  }
}

/** Ties a password check to the login that it is part of. */
export function watched(authentication: Authentication, work: Promise<void>): Promise<void> {
  const check = new Check((resolve) => resolve(work));
  check.catch(() => undefined);
  check.observed = false;
  (calling ?? underWay.get(authentication))?.push(check);
  return check;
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
  for (const check of checks) if (!check.observed) await check;
}
