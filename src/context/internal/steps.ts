// async/await that stays synchronous until a step gives a promise, and whose depth does not use the call stack.
import type { Awaitable } from '../../lang/Awaitable.js';
import { isPromise } from '../../lang/internal/awaitables.js';

export type Steps<T = void> = Generator<Promise<unknown> | Steps<unknown>, T, unknown>;

/** `await value`, as `yield* wait(value)`. */
export function* wait<T>(value: Awaitable<T>): Steps<T> {
  return isPromise(value) ? ((yield value) as T) : value;
}

/** Like `yield* steps`, for recursion of any depth. */
export function* descend<T>(steps: Steps<T>): Steps<T> {
  return (yield steps) as T;
}

export function runSteps<T>(steps: Steps<T>): Awaitable<T> {
  return resume([steps], false, undefined) as Awaitable<T>;
}

function resume(stack: Steps<unknown>[], failed: boolean, value: unknown): unknown {
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    try {
      const step = failed ? top.throw(value) : top.next(value);
      failed = false;
      value = step.value;
      if (step.done) stack.pop();
      else if (!isPromise(value)) stack.push(value as Steps<unknown>);
      else {
        return value.then(
          (result) => resume(stack, false, result),
          (failure: unknown) => resume(stack, true, failure),
        );
      }
    } catch (failure) {
      stack.pop();
      failed = true;
      value = failure;
    }
  }
  if (failed) throw value;
  return value;
}
