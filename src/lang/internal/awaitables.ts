// Control flow that stays synchronous until a step returns a promise. For the request path; elsewhere write async/await.
import type { Awaitable } from '../Awaitable.js';
import { IllegalStateException } from '../Exceptions.js';

export function isPromise<T>(value: Awaitable<T>): value is Promise<T> {
  return typeof value === 'object' && value !== null && typeof (value as Partial<Promise<T>>).then === 'function';
}

/** `next(await value)` */
export function andThen<T, R>(value: Awaitable<T>, next: (value: T) => Awaitable<R>): Awaitable<R> {
  return isPromise(value) ? value.then(next) : next(value);
}

/** `try { return await action() } catch (failure) { return recover(failure) }` */
export function tryCatch<T>(action: () => Awaitable<T>, recover: (failure: unknown) => Awaitable<T>): Awaitable<T> {
  let result: Awaitable<T>;
  try {
    result = action();
  } catch (failure) {
    return recover(failure);
  }
  return isPromise(result) ? result.then(undefined, recover) : result;
}

/** `try { return await action() } finally { await cleanUp() }` */
export function tryFinally<T>(action: () => Awaitable<T>, cleanUp: () => Awaitable<unknown>): Awaitable<T> {
  let result: Awaitable<T>;
  try {
    result = action();
  } catch (failure) {
    return rethrowAfter(cleanUp(), failure);
  }
  if (!isPromise(result)) return giveAfter(cleanUp(), result);
  return result.then(
    (value) => giveAfter(cleanUp(), value),
    (failure: unknown) => rethrowAfter(cleanUp(), failure),
  );
}

function giveAfter<T>(work: Awaitable<unknown>, value: T): Awaitable<T> {
  return isPromise(work) ? work.then(() => value) : value;
}

function rethrowAfter(work: Awaitable<unknown>, failure: unknown): Awaitable<never> {
  return andThen(work, () => {
    throw failure;
  });
}

/** `for (const item of items) await action(item)` */
export function inTurn<T>(items: readonly T[], action: (item: T) => Awaitable<unknown>, from = 0): Awaitable<void> {
  for (let index = from; index < items.length; index++) {
    const result = action(items[index] as T);
    if (isPromise(result)) return result.then(() => inTurn(items, action, index + 1));
  }
}

/** The answer of a hook that must be synchronous. A promise is an error naming `owner.hook`, never a truthy value. */
export function requireSync<T>(value: Awaitable<T>, owner: object, hook: string): T {
  if (!isPromise(value)) return value;
  value.then(undefined, () => undefined);
  throw new IllegalStateException(
    `${owner.constructor.name || 'An anonymous class'}.${hook}() returned a promise, but must answer at once. ` +
      'Remove "async", and load what it needs in an earlier filter.',
  );
}
