import type { Awaitable } from '../../../../lang/Awaitable.js';
import { andThen } from '../../../../lang/internal/awaitables.js';
import type { MapLike } from '../../../../lang/MapLike.js';
import type { FilterChain } from '../../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { OncePerRequestFilter } from '../../../../web/filter/OncePerRequestFilter.js';
import { HttpMethod } from '../../../../web/http/HttpMethod.js';
import { required } from '../../internal/required.js';
import { PathPatternRequestMatcher } from '../../servlet/util/matcher/PathPatternRequestMatcher.js';
import { type ValuesResolver, markup, postForm, sendPage } from './internal/markup.js';

/** Answers `GET /logout` with a page that asks for confirmation, since a logout takes a POST. */
export class DefaultLogoutPageGeneratingFilter extends OncePerRequestFilter {
  readonly #matcher = PathPatternRequestMatcher.pathPattern(HttpMethod.GET, '/logout');
  #resolveHiddenInputs: ValuesResolver = () => ({});

  protected doFilterInternal(request: HttpServletRequest, response: HttpServletResponse, chain: FilterChain): Awaitable<void> {
    if (!this.#matcher.matches(request)) return chain.doFilter(request, response);
    return andThen(this.#resolveHiddenInputs(request), (hidden) => {
      const content = markup`<p>Do you want to sign out on this device?</p>
<button type="submit" autofocus>Sign out</button>
<a class="button quiet" href="${request.getContextPath()}/">Stay signed in</a>`;
      sendPage(request, response, 'Sign out', postForm(request, '/logout', hidden, content));
    });
  }

  /** Gives the hidden fields of the form, such as the CSRF token. */
  setResolveHiddenInputs(resolve: (request: HttpServletRequest) => Awaitable<MapLike<string>>): void {
    this.#resolveHiddenInputs = required(resolve, 'function');
  }
}
