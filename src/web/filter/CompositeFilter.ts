import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda } from '../../lang/Functions.js';
import { inTurn } from '../../lang/internal/awaitables.js';
import { Filter } from '../../servlet/Filter.js';
import type { FilterChain } from '../../servlet/FilterChain.js';
import type { FilterConfig } from '../../servlet/FilterConfig.js';
import { runFilters } from '../../servlet/internal/ChainLink.js';
import { initialise } from '../../servlet/internal/initialise.js';
import type { ServletRequest } from '../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../servlet/ServletResponse.js';

/** Several filters as one. They are initialised in order, all with its config, and destroyed in reverse. */
export class CompositeFilter extends Filter {
  #filters: readonly Filter[] = [];

  setFilters(filters: Iterable<Lambda<Filter, 'doFilter'>>): void {
    this.#filters = Array.from(filters, (filter) => Filter.of(filter));
  }

  override init(config: FilterConfig): Awaitable<void> {
    return inTurn(this.#filters, (filter) => initialise(filter, config));
  }

  doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    return runFilters(this.#filters, chain, request, response);
  }

  override destroy(): Awaitable<void> {
    return inTurn(this.#filters.toReversed(), (filter) => filter.destroy?.());
  }
}
