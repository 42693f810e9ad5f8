import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { FilterChain } from '../../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { ServletRequest } from '../../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../../servlet/ServletResponse.js';
import { GenericFilterBean } from '../../../../web/filter/GenericFilterBean.js';
import { HttpMethod } from '../../../../web/http/HttpMethod.js';
import { PathPatternRequestMatcher } from '../../servlet/util/matcher/PathPatternRequestMatcher.js';
import { STYLESHEET_PATH } from './internal/markup.js';
import { STYLESHEET } from './internal/stylesheet.js';

/** Serves the stylesheet of the generated pages, at `/default-ui.css`. */
export class DefaultResourcesFilter extends GenericFilterBean {
  readonly #matcher = PathPatternRequestMatcher.pathPattern(HttpMethod.GET, STYLESHEET_PATH);

  private constructor() {
    super();
  }

  static css(): DefaultResourcesFilter {
    return new DefaultResourcesFilter();
  }

  doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    if (!this.#matcher.matches(request as HttpServletRequest)) return chain.doFilter(request, response);
    response.setContentType('text/css;charset=UTF-8');
    response.getWriter().write(STYLESHEET);
  }

  override toString(): string {
    return `DefaultResourcesFilter [matcher=${this.#matcher}]`;
  }
}
