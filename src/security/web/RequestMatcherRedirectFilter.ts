import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda } from '../../lang/Functions.js';
import type { FilterChain } from '../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import { OncePerRequestFilter } from '../../web/filter/OncePerRequestFilter.js';
import { DefaultRedirectStrategy } from './DefaultRedirectStrategy.js';
import { matchesRequest } from './util/matcher/internal/matching.js';
import { RequestMatcher } from './util/matcher/RequestMatcher.js';

/** Redirects the requests that match to one URL. */
export class RequestMatcherRedirectFilter extends OncePerRequestFilter {
  readonly #redirectStrategy = new DefaultRedirectStrategy();
  readonly #requestMatcher: RequestMatcher;
  readonly #redirectUrl: string;

  constructor(requestMatcher: Lambda<RequestMatcher, 'matches'>, redirectUrl: string) {
    super();
    Assert.hasText(redirectUrl, 'A RequestMatcherRedirectFilter needs a URL to redirect to');
    this.#requestMatcher = RequestMatcher.of(requestMatcher);
    this.#redirectUrl = redirectUrl;
  }

  protected doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    if (!matchesRequest(this.#requestMatcher, request)) return chain.doFilter(request, response);
    return this.#redirectStrategy.sendRedirect(request, response, this.#redirectUrl);
  }
}
