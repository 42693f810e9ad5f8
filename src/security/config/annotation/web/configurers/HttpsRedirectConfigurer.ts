import type { Lambda } from '../../../../../lang/Functions.js';
import { PortMapper } from '../../../../web/PortMapper.js';
import { HttpsRedirectFilter } from '../../../../web/transport/HttpsRedirectFilter.js';
import { OrRequestMatcher } from '../../../../web/util/matcher/OrRequestMatcher.js';
import { RequestMatcher } from '../../../../web/util/matcher/RequestMatcher.js';
import type { HttpSecurity } from '../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../HttpSecurityBuilder.js';
import { AbstractHttpConfigurer } from './AbstractHttpConfigurer.js';
import { withShared } from './internal/shared.js';

/** Redirects plain HTTP requests to HTTPS. */
export class HttpsRedirectConfigurer<H extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<
  HttpsRedirectConfigurer<H>,
  H
> {
  #matcher: RequestMatcher | null = null;

  /** Redirects only these. By default, all. */
  requestMatchers(...matchers: Lambda<RequestMatcher, 'matches'>[]): this {
    this.#matcher = new OrRequestMatcher(...matchers.map((matcher) => RequestMatcher.of(matcher)));
    return this;
  }

  override configure(http: H): void {
    const filter = new HttpsRedirectFilter();
    if (this.#matcher) filter.setRequestMatcher(this.#matcher);
    withShared(http, PortMapper, (ports) => filter.setPortMapper(ports));
    http.addFilter(filter);
  }
}
