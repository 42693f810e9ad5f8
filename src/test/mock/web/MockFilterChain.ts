import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import { Filter } from '../../../servlet/Filter.js';
import { FilterChain } from '../../../servlet/FilterChain.js';
import type { Servlet } from '../../../servlet/Servlet.js';
import type { ServletRequest } from '../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../servlet/ServletResponse.js';
import { runFilters } from '../../../servlet/internal/ChainLink.js';

/** Notes the request and response that reach it, then runs its filters and servlet, if any. It serves once until it is reset. */
@Implements(FilterChain)
export class MockFilterChain implements FilterChain {
  readonly #servlet: Servlet | null;
  readonly #filters: readonly Filter[];
  #request: ServletRequest | null = null;
  #response: ServletResponse | null = null;

  constructor(servlet: Servlet | null = null, ...filters: Lambda<Filter, 'doFilter'>[]) {
    this.#servlet = servlet;
    this.#filters = filters.map((filter) => Filter.of(filter));
  }

  /** Null if the chain was not called. */
  getRequest(): ServletRequest | null {
    return this.#request;
  }

  getResponse(): ServletResponse | null {
    return this.#response;
  }

  doFilter(request: ServletRequest, response: ServletResponse): Awaitable<void> {
    Assert.state(this.#request === null, 'This MockFilterChain has been called already. Call reset() to use it again.');
    this.#request = request;
    this.#response = response;
    return runFilters(this.#filters, { doFilter: (...given) => this.#servlet?.service(...given) }, request, response);
  }

  reset(): void {
    this.#request = this.#response = null;
  }
}
