import type { Awaitable } from '../lang/Awaitable.js';
import type { Lambda } from '../lang/Functions.js';
import { Interface, adapt } from '../lang/internal/interfaces.js';
import type { FilterChain } from './FilterChain.js';
import type { FilterConfig } from './FilterConfig.js';
import type { ServletRequest } from './ServletRequest.js';
import type { ServletResponse } from './ServletResponse.js';

/** A step that requests pass on their way to a servlet. Any object with `doFilter` is one. */
@Interface({ methods: ['doFilter'], byShape: true })
export abstract class Filter {
  /** Called once, before the first request. */
  init?(config: FilterConfig): Awaitable<void>;
  /** Answers the request, or passes it on by awaiting or returning `chain.doFilter`. */
  abstract doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void>;
  /** Called once, after the last request. */
  destroy?(): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<Filter, 'doFilter'>): Filter {
    return adapt(Filter, 'doFilter', implementation);
  }
}
