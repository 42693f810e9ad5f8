import type { Awaitable } from '../../lang/Awaitable.js';
import { Implements } from '../../lang/Implements.js';
import { isPromise } from '../../lang/internal/awaitables.js';
import { ignoredChecks } from '../../lang/internal/ignoredChecks.js';
import { RequestScope } from '../../lang/internal/RequestScope.js';
import { LogFactory } from '../../lang/LogFactory.js';
import type { Filter } from '../Filter.js';
import { FilterChain } from '../FilterChain.js';
import type { ServletRequest } from '../ServletRequest.js';
import type { ServletResponse } from '../ServletResponse.js';
import { describeFilter } from './describeFilter.js';
import { Downstream } from './Downstream.js';
import { allOf, dispatchMark, takeLooseDispatches } from './looseDispatches.js';

const logger = LogFactory.getLog('vernal.servlet.FilterChain');
const warned = new WeakSet<object>();

/** Runs the filters from `index` on, and then `end`. Every chain of ours is made of this. */
export function runFilters(
  filters: readonly Filter[],
  end: FilterChain,
  request: ServletRequest,
  response: ServletResponse,
  index = 0,
): Awaitable<void> {
  const filter = filters[index];
  if (filter === undefined) return end.doFilter(request, response);
  const link = new ChainLink(filters, end, index);
  let result: Awaitable<void>;
  try {
    result = filter.doFilter(request, response, link);
  } catch (failure) {
    return link.failed(failure, true);
  }
  return link.returned(result, true);
}

/**
 * For a base class that cleans up after a hook which was given the chain: calls the hook, and settles only once the rest of the
 * chain has, even if the hook forgot to await it.
 */
export function holdDownstream(chain: FilterChain, hook: () => Awaitable<void>): Awaitable<void> {
  if (!(chain instanceof ChainLink)) return hook();
  let result: Awaitable<void>;
  try {
    result = hook();
  } catch (failure) {
    return chain.failed(failure, false);
  }
  return chain.returned(result, false);
}

/** The chain as one filter sees it during one call. It keeps hold of downstream work that the filter does not await. */
@Implements(FilterChain)
class ChainLink implements FilterChain {
  readonly #filters: readonly Filter[];
  readonly #end: FilterChain;
  readonly #index: number;
  readonly #mark = dispatchMark();
  #downstream: Downstream | undefined;
  /** Work of earlier calls of `doFilter` that the filter left behind. */
  #earlier: Promise<void>[] | undefined;
  #continued = false;
  #suspended = false;
  #closed = false;

  constructor(filters: readonly Filter[], end: FilterChain, index: number) {
    this.#filters = filters;
    this.#end = end;
    this.#index = index;
  }

  doFilter(request: ServletRequest, response: ServletResponse): Awaitable<void> {
    // The filters outside have unwound and the user is forgotten, so nothing further may run.
    if (this.#closed)
      return this.#warn(
        'called chain.doFilter after it had returned, so the call was ignored. Make it async, and await what comes first.',
      );
    this.#continued = true;
    const checks = ignoredChecks();
    const result = checks
      ? this.#continueAfter(checks, request, response)
      : runFilters(this.#filters, this.#end, request, response, this.#index + 1);
    return isPromise(result) ? this.#hold(result) : undefined;
  }

  #hold(result: Promise<void>): Downstream {
    const previous = this.#downstream;
    previous?.watch();
    if (previous && !(previous.awaited && previous.settled)) (this.#earlier ??= []).push(previous.work);
    this.#downstream = new Downstream(result);
    if (this.#suspended) this.#downstream.watch();
    return this.#downstream;
  }

  /** `last` is false when the filter has more to do: only one of its hooks has returned. */
  returned(result: Awaitable<void>, last: boolean): Awaitable<void> {
    // The usual case is kept this small so that it is inlined: the request went on, and nothing is left pending.
    if (result !== undefined || !this.#continued || this.#downstream !== undefined || this.#mark !== dispatchMark())
      return this.#settle(result, last);
    if (last) this.#closed = true;
  }

  #settle(result: Awaitable<void>, last: boolean): Awaitable<void> {
    if (!isPromise(result)) return this.#finish(last);
    if (result === this.#downstream && this.#earlier === undefined) {
      this.#closed ||= last;
      return result;
    }
    this.#suspended = true;
    this.#downstream?.watch();
    return result.then(
      () => this.#finish(last),
      (failure: unknown) => this.failed(failure, last),
    );
  }

  failed(failure: unknown, last: boolean): Awaitable<never> {
    const rethrow = (): never => {
      throw failure;
    };
    const rest = this.#finish(last);
    return rest ? rest.then(rethrow, rethrow) : rethrow();
  }

  async #continueAfter(checks: Promise<void>, request: ServletRequest, response: ServletResponse): Promise<void> {
    await checks;
    await runFilters(this.#filters, this.#end, request, response, this.#index + 1);
  }

  /** The downstream work that the filter left behind, if any. */
  #finish(last: boolean): Promise<void> | undefined {
    if (last) {
      this.#closed = true;
      const scope = this.#continued ? null : RequestScope.current();
      if (scope) scope.stoppedBy ??= this.#filters[this.#index] as Filter;
    }
    const rest = this.#takeRest();
    const dispatches = takeLooseDispatches(this.#mark);
    if (dispatches === undefined) return rest;
    this.#warn('did not await a forward or an include, so any code after that call ran too early. Write "await" before it.');
    return allOf([rest, dispatches]);
  }

  #takeRest(): Promise<void> | undefined {
    const downstream = this.#downstream;
    const earlier = this.#earlier;
    const loose = downstream === undefined || (downstream.awaited && downstream.settled) ? undefined : downstream.work;
    if (loose === undefined && earlier === undefined) return undefined;
    this.#downstream = this.#earlier = undefined;
    this.#warn('did not await chain.doFilter, so any code after that call ran too early. Write "await chain.doFilter(...)".');
    return earlier ? allOf([...earlier, loose]) : loose;
  }

  #warn(mistake: string): void {
    const filter = this.#filters[this.#index] as Filter;
    if (warned.has(filter)) return;
    warned.add(filter);
    logger.warn(`${describeFilter(filter)} ${mistake}`);
  }
}
