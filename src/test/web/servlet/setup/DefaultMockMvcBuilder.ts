import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import type { MapLike } from '../../../../lang/MapLike.js';
import { toMap } from '../../../../lang/internal/collections.js';
import { describeType } from '../../../../lang/internal/interfaces.js';
import type { DispatcherType } from '../../../../servlet/DispatcherType.js';
import { Filter } from '../../../../servlet/Filter.js';
import type { FilterConfig } from '../../../../servlet/FilterConfig.js';
import type { ServletConfig } from '../../../../servlet/ServletConfig.js';
import type { ServletContext } from '../../../../servlet/ServletContext.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { initialise } from '../../../../servlet/internal/initialise.js';
import { matchesUrlPattern, requireUrlPattern } from '../../../../servlet/internal/urlPatterns.js';
import { WebApplicationContext } from '../../../../web/context/WebApplicationContext.js';
import { MockFilterConfig } from '../../../mock/web/MockFilterConfig.js';
import { MockServletConfig } from '../../../mock/web/MockServletConfig.js';
import { MockServletContext } from '../../../mock/web/MockServletContext.js';
import { MockMvc } from '../MockMvc.js';
import type { ResultActions } from '../ResultActions.js';
import type { ResultHandler } from '../ResultHandler.js';
import type { ResultMatcher } from '../ResultMatcher.js';
import { RecordingServlet } from '../internal/RecordingServlet.js';
import type { MockHttpServletRequestBuilder } from '../request/MockHttpServletRequestBuilder.js';
import type { ConfigurableMockMvcBuilder } from './ConfigurableMockMvcBuilder.js';
import type { MockMvcConfigurer } from './MockMvcConfigurer.js';

/** Builds a MockMvc for the controllers of a refreshed context. It has no filter until one is added. */
export class DefaultMockMvcBuilder implements ConfigurableMockMvcBuilder {
  readonly #context: WebApplicationContext;
  readonly #servletContext: ServletContext;
  readonly #filters: ((request: HttpServletRequest) => readonly Filter[])[] = [];
  readonly #inits: (() => Awaitable<void>)[] = [];
  readonly #configurers: MockMvcConfigurer[] = [];
  readonly #always: ((actions: ResultActions) => unknown)[] = [];
  #defaults: MockHttpServletRequestBuilder | null = null;

  constructor(context: WebApplicationContext) {
    Assert.isInstanceOf(
      WebApplicationContext,
      context,
      'MockMvc needs a web context, such as what "await SpringApplication.run(...)" gives',
    );
    this.#context = context;
    this.#servletContext = context.getServletContext() ?? new MockServletContext();
    const root = WebApplicationContext.ROOT_WEB_APPLICATION_CONTEXT_ATTRIBUTE;
    if (this.#servletContext.getAttribute(root) === null) this.#servletContext.setAttribute(root, context);
  }

  addFilters(...filters: Lambda<Filter, 'doFilter'>[]): this {
    for (const filter of filters) this.addFilter(filter);
    return this;
  }

  addFilter(filter: Lambda<Filter, 'doFilter'>, ...urlPatterns: string[]): this;
  addFilter(
    filter: Lambda<Filter, 'doFilter'>,
    filterName: string | null,
    initParams: MapLike<string>,
    dispatcherTypes: Iterable<DispatcherType>,
    ...urlPatterns: string[]
  ): this;
  addFilter(given: Lambda<Filter, 'doFilter'>, ...rest: unknown[]): this {
    const filter = Filter.of(given);
    const isFull = typeof rest[1] === 'object';
    const types = isFull ? new Set(rest[2] as Iterable<DispatcherType>) : null;
    const patterns = rest.slice(isFull ? 3 : 0) as string[];
    for (const pattern of patterns) requireUrlPattern(pattern, describeType(filter));
    if (isFull) {
      const config = new MockFilterConfig(this.#servletContext, (rest[0] as string | null) ?? describeType(filter));
      for (const [name, value] of toMap(rest[1] as MapLike<string>)) config.addInitParameter(name, value);
      this.#inits.push(() => initialise<FilterConfig>(filter, config));
    }
    return this.addFilterSource((request) => {
      const path = request.getServletPath() + (request.getPathInfo() ?? '');
      const isMapped = patterns.length === 0 || patterns.some((pattern) => matchesUrlPattern(pattern, path));
      return isMapped && types?.has(request.getDispatcherType()) !== false ? [filter] : [];
    });
  }

  /** @internal Adds filters that are chosen for each request. */
  addFilterSource(source: (request: HttpServletRequest) => readonly Filter[]): this {
    this.#filters.push(source);
    return this;
  }

  defaultRequest(requestBuilder: MockHttpServletRequestBuilder): this {
    this.#defaults = requestBuilder;
    return this;
  }

  alwaysExpect(matcher: Lambda<ResultMatcher, 'match'>): this {
    this.#always.push((actions) => actions.andExpect(matcher));
    return this;
  }

  alwaysDo(handler: Lambda<ResultHandler, 'handle'>): this {
    this.#always.unshift((actions) => actions.andDo(handler));
    return this;
  }

  apply(configurer: MockMvcConfigurer): this {
    Assert.isTrue(typeof configurer === 'object', 'apply() takes a configurer. Write springSecurity(), with its parentheses.');
    configurer.afterConfigurerAdded?.(this);
    this.#configurers.push(configurer);
    return this;
  }

  build(): MockMvc {
    const postProcessors = this.#configurers.flatMap((each) => each.beforeMockMvcCreated?.(this, this.#context) ?? []);
    const [filters, inits] = [[...this.#filters], [...this.#inits]];
    return new MockMvc({
      servletContext: this.#servletContext,
      defaults: this.#defaults,
      postProcessors,
      always: [...this.#always],
      filtersFor: (request) => filters.flatMap((source) => source(request)),
      start: async () => {
        for (const init of inits) await init();
        const servlet = new RecordingServlet(this.#context);
        await initialise<ServletConfig>(servlet, new MockServletConfig(this.#servletContext, 'mockMvc'));
        return servlet;
      },
    });
  }
}
