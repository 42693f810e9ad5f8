import { Assert } from '../../../../../lang/Assert.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import type { ProblemDetail } from '../../../../../web/http/ProblemDetail.js';
import { ProblemDetailsFilter } from '../../../../web/access/internal/ProblemDetailsFilter.js';
import { HeaderWriterFilter } from '../../../../web/header/HeaderWriterFilter.js';
import { type ProblemCustomizer, wantsPage } from '../../../../web/internal/sendProblem.js';
import { RequestMatcher } from '../../../../web/util/matcher/RequestMatcher.js';
import type { HttpSecurity } from '../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../HttpSecurityBuilder.js';
import { AbstractHttpConfigurer } from './AbstractHttpConfigurer.js';

/**
 * Ours, not Spring's. Gives 401 and 403 answers an RFC 9457 body that names no rule or authority. Challenges, redirects and
 * bodies that a handler wrote stay as they are.
 */
export class ProblemDetailsConfigurer<H extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<
  ProblemDetailsConfigurer<H>,
  H
> {
  #matcher = RequestMatcher.of((request) => !wantsPage(request));
  #customizer: ProblemCustomizer | null = null;

  /** Which requests get such a body: by default, those whose Accept header does not name `text/html`. */
  requestMatcher(matcher: Lambda<RequestMatcher, 'matches'>): this {
    this.#matcher = RequestMatcher.of(matcher);
    return this;
  }

  /** Changes each body before it is sent, also those of JSON login and login throttling. It must answer at once. */
  problemCustomizer(customizer: (problem: ProblemDetail, request: HttpServletRequest) => void): this {
    Assert.isTrue(typeof customizer === 'function', 'problemCustomizer takes a function');
    this.#customizer = customizer;
    return this;
  }

  override configure(http: H): void {
    http.addFilterAfter(this.postProcess(new ProblemDetailsFilter(this.#matcher, this.#customizer)), HeaderWriterFilter);
  }
}
