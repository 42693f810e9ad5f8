import type { Awaitable } from '../Awaitable.js';
import { IllegalStateException } from '../Exceptions.js';
import { LogFactory } from '../LogFactory.js';
import { isPromise } from './awaitables.js';
import { RequestScope } from './RequestScope.js';
import { WatchedPromise } from './WatchedPromise.js';

// In Java, a check that returns has passed. Here the same line without "await" would pass whatever the check later says. So a
// request waits for the checks that nobody asked about before it goes on down the chain, logs anyone in, or commits.

const logger = LogFactory.getLog('vernal.security.IgnoredChecks');
const warned = new Set<string>();
/** Over all requests, so that the usual request need not look for its scope. */
let unasked = 0;

/** The checks of one request that nobody has asked about, with the names of their calls. */
type Checks = Map<Promise<unknown>, string>;

/** Marks the outcome of a check, which refuses by throwing or with `false`. Outside a request it is left as it is. */
export function mustAwait<T>(call: string, outcome: Promise<T>): Promise<T>;
export function mustAwait<T>(call: string, outcome: Awaitable<T>): Awaitable<T>;
export function mustAwait<T>(call: string, outcome: Awaitable<T>): Awaitable<T> {
  if (!isPromise(outcome)) return outcome;
  const scope = RequestScope.own();
  if (!scope?.commitHooks) return outcome;
  const checks = (scope.checks ??= new Map());
  if (checks.size === 0) scope.commitHooks.add(() => (checks.size > 0 ? enforce(checks) : undefined));
  if (!checks.has(outcome)) unasked++;
  checks.set(outcome, call);
  return WatchedPromise.over(outcome, () => void strike(checks, outcome));
}

/** Settles once the request's ignored checks have, and rejects if one refused. Null if there are none. */
export function ignoredChecks(): Promise<void> | null {
  const checks = unasked === 0 ? null : RequestScope.own()?.checks;
  return checks?.size ? enforce(checks) : null;
}

function strike(checks: Checks, outcome: Promise<unknown>): boolean {
  const found = checks.delete(outcome);
  if (found) unasked--;
  return found;
}

async function enforce(checks: Checks): Promise<void> {
  const refusals: unknown[] = [];
  for (const [outcome, call] of checks) {
    const [result] = await Promise.allSettled([outcome]);
    // Whoever has asked in the meantime deals with the answer.
    if (!strike(checks, outcome)) continue;
    const mistake = `${call}() was not awaited, so the code after it ran whatever its answer. Write "await" before the call.`;
    if (!warned.has(call)) logger.warn(mistake);
    warned.add(call);
    if (result.status === 'rejected') refusals.push(result.reason);
    else if (result.value === false) refusals.push(new IllegalStateException(mistake));
  }
  if (refusals.length > 0) throw refusals[0];
}
