import type { Awaitable } from '../lang/Awaitable.js';
import type { Lambda } from '../lang/Functions.js';
import { Interface, adapt } from '../lang/internal/interfaces.js';
import type { ServletRequest } from './ServletRequest.js';
import type { ServletResponse } from './ServletResponse.js';

/** The filters that remain, and then the servlet. */
@Interface({ methods: ['doFilter'] })
export abstract class FilterChain {
  /** Await or return the result, so that what follows runs after the rest of the chain. */
  abstract doFilter(request: ServletRequest, response: ServletResponse): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<FilterChain, 'doFilter'>): FilterChain {
    return adapt(FilterChain, 'doFilter', implementation);
  }
}
