import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { andThen } from '../../../../lang/internal/awaitables.js';
import type { MapLike } from '../../../../lang/MapLike.js';
import type { FilterChain } from '../../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { OncePerRequestFilter } from '../../../../web/filter/OncePerRequestFilter.js';
import { HttpMethod } from '../../../../web/http/HttpMethod.js';
import { ChainPosition } from '../../internal/ChainPosition.js';
import { required } from '../../internal/required.js';
import { PathPatternRequestMatcher } from '../../servlet/util/matcher/PathPatternRequestMatcher.js';
import { matchesRequest } from '../../util/matcher/internal/matching.js';
import { RequestMatcher } from '../../util/matcher/RequestMatcher.js';
import { type ValuesResolver, markup, postForm, sendPage } from './internal/markup.js';

/** Serves the page on which a one-time token is entered. The `token` parameter, as a link carries it, fills the field in. */
@ChainPosition('DefaultOneTimeTokenSubmitPageGeneratingFilter')
export class DefaultOneTimeTokenSubmitPageGeneratingFilter extends OncePerRequestFilter {
  static readonly DEFAULT_SUBMIT_PAGE_URL = '/login/ott';

  #loginProcessingUrl: string = DefaultOneTimeTokenSubmitPageGeneratingFilter.DEFAULT_SUBMIT_PAGE_URL;
  #matcher: RequestMatcher = PathPatternRequestMatcher.pathPattern(HttpMethod.GET, this.#loginProcessingUrl);
  #resolveHiddenInputs: ValuesResolver = () => ({});

  protected doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    if (!matchesRequest(this.#matcher, request)) return chain.doFilter(request, response);
    return andThen(this.#resolveHiddenInputs(request), (hidden) => {
      const content = markup`<div>
<label for="token">One-time token</label>
<input type="text" id="token" name="token" value="${request.getParameter('token')}" autocomplete="one-time-code" autocapitalize="none" spellcheck="false" required autofocus>
</div>
<button type="submit">Sign in</button>`;
      sendPage(request, response, 'Enter your token', postForm(request, this.#loginProcessingUrl, hidden, content));
    });
  }

  /** Gives the hidden fields of the form, such as the CSRF token. */
  setResolveHiddenInputs(resolve: (request: HttpServletRequest) => Awaitable<MapLike<string>>): void {
    this.#resolveHiddenInputs = required(resolve, 'function');
  }

  /** `GET /login/ott` by default. */
  setRequestMatcher(requestMatcher: Lambda<RequestMatcher, 'matches'>): void {
    this.#matcher = RequestMatcher.of(requestMatcher);
  }

  /** Where the form posts to: `/login/ott` by default. */
  setLoginProcessingUrl(loginProcessingUrl: string): void {
    Assert.hasText(loginProcessingUrl, 'The token form needs a URL to post to');
    this.#loginProcessingUrl = loginProcessingUrl;
  }
}
