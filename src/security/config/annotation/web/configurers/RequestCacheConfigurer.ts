import { Assert } from '../../../../../lang/Assert.js';
import { ContentNegotiationStrategy } from '../../../../../web/accept/ContentNegotiationStrategy.js';
import { HeaderContentNegotiationStrategy } from '../../../../../web/accept/HeaderContentNegotiationStrategy.js';
import { HttpMethod } from '../../../../../web/http/HttpMethod.js';
import { MediaType } from '../../../../../web/http/MediaType.js';
import { HttpSessionRequestCache } from '../../../../web/savedrequest/HttpSessionRequestCache.js';
import { NullRequestCache } from '../../../../web/savedrequest/NullRequestCache.js';
import { RequestCache } from '../../../../web/savedrequest/RequestCache.js';
import { RequestCacheAwareFilter } from '../../../../web/savedrequest/RequestCacheAwareFilter.js';
import { AndRequestMatcher } from '../../../../web/util/matcher/AndRequestMatcher.js';
import { MediaTypeRequestMatcher } from '../../../../web/util/matcher/MediaTypeRequestMatcher.js';
import { NegatedRequestMatcher } from '../../../../web/util/matcher/NegatedRequestMatcher.js';
import { OrRequestMatcher } from '../../../../web/util/matcher/OrRequestMatcher.js';
import { RequestHeaderRequestMatcher } from '../../../../web/util/matcher/RequestHeaderRequestMatcher.js';
import type { RequestMatcher } from '../../../../web/util/matcher/RequestMatcher.js';
import { uniqueBean } from '../../../internal/beans.js';
import { buildsSecurity5 } from '../../../internal/buildsSecurity5.js';
import type { HttpSecurity } from '../builders/HttpSecurity.js';
import type { HttpSecurityBuilder } from '../HttpSecurityBuilder.js';
import { AbstractHttpConfigurer } from './AbstractHttpConfigurer.js';
import { peer } from './internal/peers.js';

/** What browsers fetch by themselves. */
const BACKGROUND_PATHS = [
  '/favicon.*',
  '/apple-touch-icon*.png',
  '/manifest.json',
  '/manifest.webmanifest',
  '/browserconfig.xml',
  '/.well-known/appspecific/com.chrome.devtools.json',
];

const FAVICON_IN_ANY_FOLDER: RequestMatcher = {
  matches: (request) => request.getRequestURI().startsWith('/favicon.', request.getRequestURI().lastIndexOf('/')),
};

/** Chooses the RequestCache: the one given, or else the only such bean, or else one in the session that saves only page visits. */
export class RequestCacheConfigurer<H extends HttpSecurityBuilder = HttpSecurity> extends AbstractHttpConfigurer<
  RequestCacheConfigurer<H>,
  H
> {
  requestCache(requestCache: RequestCache): this {
    Assert.isInstanceOf(RequestCache, requestCache, 'requestCache takes a cache');
    this.getBuilder().setSharedObject(RequestCache, requestCache);
    return this;
  }

  /** No request is saved. */
  override disable(): H {
    this.getBuilder().setSharedObject(RequestCache, new NullRequestCache());
    return super.disable();
  }

  override init(http: H): void {
    http.setSharedObject(RequestCache, this.#cache(http));
  }

  override configure(http: H): void {
    http.addFilter(this.postProcess(new RequestCacheAwareFilter(this.#cache(http))));
  }

  #cache(http: H): RequestCache {
    const given = http.getSharedObject(RequestCache) ?? uniqueBean(http, RequestCache);
    if (given) return given;
    const cache = new HttpSessionRequestCache();
    cache.setRequestMatcher(this.#pageVisits(http));
    return cache;
  }

  #pageVisits(http: H): RequestMatcher {
    const paths = this.getRequestMatcherBuilder();
    const negotiation = http.getSharedObject(ContentNegotiationStrategy) ?? new HeaderContentNegotiationStrategy();
    const data = new MediaTypeRequestMatcher(
      negotiation,
      MediaType.APPLICATION_JSON,
      MediaType.MULTIPART_FORM_DATA,
      MediaType.TEXT_EVENT_STREAM,
    );
    data.setIgnoredMediaTypes(new Set([MediaType.ALL]));
    const pageVisit = new NegatedRequestMatcher(
      new OrRequestMatcher(
        ...BACKGROUND_PATHS.map((path) => paths.matcher(path)),
        ...(buildsSecurity5(http) ? [FAVICON_IN_ANY_FOLDER] : []),
        data,
        new RequestHeaderRequestMatcher('X-Requested-With', 'XMLHttpRequest'),
        new RequestHeaderRequestMatcher('Upgrade', 'websocket'),
      ),
    );
    // Replaying any other method would get it past the CSRF check.
    return peer(http, 'csrf') ? new AndRequestMatcher(paths.matcher(HttpMethod.GET, '/**'), pageVisit) : pageVisit;
  }
}
