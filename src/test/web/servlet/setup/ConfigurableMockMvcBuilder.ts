import type { Lambda } from '../../../../lang/Functions.js';
import type { MapLike } from '../../../../lang/MapLike.js';
import type { DispatcherType } from '../../../../servlet/DispatcherType.js';
import type { Filter } from '../../../../servlet/Filter.js';
import type { MockMvcBuilder } from '../MockMvcBuilder.js';
import type { ResultHandler } from '../ResultHandler.js';
import type { ResultMatcher } from '../ResultMatcher.js';
import type { MockHttpServletRequestBuilder } from '../request/MockHttpServletRequestBuilder.js';
import type { MockMvcConfigurer } from './MockMvcConfigurer.js';

/** The set-up of a MockMvc. */
export interface ConfigurableMockMvcBuilder extends MockMvcBuilder {
  /** For every request, in this order. Their `init` is not called. */
  addFilters(...filters: Lambda<Filter, 'doFilter'>[]): this;
  /** For the Servlet URL patterns, or for every request without any. */
  addFilter(filter: Lambda<Filter, 'doFilter'>, ...urlPatterns: string[]): this;
  /** This form also calls the filter's `init`, before the first request. */
  addFilter(
    filter: Lambda<Filter, 'doFilter'>,
    filterName: string | null,
    initParams: MapLike<string>,
    dispatcherTypes: Iterable<DispatcherType>,
    ...urlPatterns: string[]
  ): this;
  /** What each request has unless it says otherwise. The method and URL are ignored. */
  defaultRequest(requestBuilder: MockHttpServletRequestBuilder): this;
  alwaysExpect(matcher: Lambda<ResultMatcher, 'match'>): this;
  alwaysDo(handler: Lambda<ResultHandler, 'handle'>): this;
  apply(configurer: MockMvcConfigurer): this;
}
