// Keeps hold of a forward or include that its caller does not await, as ChainLink does for the rest of a chain.
import type { Awaitable } from '../../lang/Awaitable.js';
import { isPromise } from '../../lang/internal/awaitables.js';
import { RequestScope } from '../../lang/internal/RequestScope.js';
import { Downstream } from './Downstream.js';

const unfinished = new WeakMap<RequestScope, Map<Downstream, number>>();
let started = 0;

/** Taken before a filter or servlet is called, so that `takeLooseDispatches` finds only what that call began. */
export const dispatchMark = (): number => started;

export function trackDispatch(dispatch: () => Awaitable<void>): Awaitable<void> {
  const number = ++started;
  const result = dispatch();
  const scope = RequestScope.current();
  if (!isPromise(result) || scope === null) return result;
  const work = new Downstream(result);
  work.watch();
  unfinished.set(scope, (unfinished.get(scope) ?? new Map<Downstream, number>()).set(work, number));
  return work;
}

/** The dispatches of this request, begun since the mark, that nobody has seen to their end. */
export function takeLooseDispatches(mark: number): Promise<void> | undefined {
  const scope = mark === started ? null : RequestScope.current();
  const dispatches = scope && unfinished.get(scope);
  if (!dispatches) return undefined;
  const loose: Promise<void>[] = [];
  for (const [dispatch, number] of dispatches) {
    if (number <= mark) continue;
    dispatches.delete(dispatch);
    if (!dispatch.awaited || !dispatch.settled) loose.push(dispatch.work);
  }
  return loose.length === 0 ? undefined : allOf(loose);
}

/** Waits for all the work, even if some fails, and then fails as the first did. */
export async function allOf(work: readonly (Promise<void> | undefined)[]): Promise<void> {
  for (const outcome of await Promise.allSettled(work.filter((each) => each !== undefined))) {
    if (outcome.status === 'rejected') throw outcome.reason;
  }
}
