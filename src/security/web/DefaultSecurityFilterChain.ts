import type { BeanFactory } from '../../context/beans/factory/BeanFactory.js';
import { BeanFactoryAware } from '../../context/beans/factory/BeanFactoryAware.js';
import { BeanNameAware } from '../../context/beans/factory/BeanNameAware.js';
import type { Lambda } from '../../lang/Functions.js';
import { Implements } from '../../lang/Implements.js';
import { flatten } from '../../lang/internal/collections.js';
import { describeType } from '../../lang/internal/interfaces.js';
import { Filter } from '../../servlet/Filter.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import { SecurityFilterChain } from './SecurityFilterChain.js';
import { describeMatcher, matchesRequest } from './util/matcher/internal/matching.js';
import { RequestMatcher } from './util/matcher/RequestMatcher.js';

/** A matcher, and the filters for the requests that it matches. */
@Implements(SecurityFilterChain, BeanNameAware, BeanFactoryAware)
export class DefaultSecurityFilterChain implements SecurityFilterChain, BeanNameAware, BeanFactoryAware {
  readonly #requestMatcher: RequestMatcher;
  readonly #filters: Filter[];
  #beanName: string | null = null;
  #beanFactory: BeanFactory | null = null;

  constructor(
    requestMatcher: Lambda<RequestMatcher, 'matches'>,
    ...filters: (Lambda<Filter, 'doFilter'> | Iterable<Lambda<Filter, 'doFilter'>>)[]
  ) {
    this.#requestMatcher = RequestMatcher.of(requestMatcher);
    this.#filters = flatten<Lambda<Filter, 'doFilter'>>(filters).map((filter) => Filter.of(filter));
  }

  getRequestMatcher(): RequestMatcher {
    return this.#requestMatcher;
  }

  getFilters(): Filter[] {
    return this.#filters;
  }

  matches(request: HttpServletRequest): boolean {
    return matchesRequest(this.#requestMatcher, request);
  }

  setBeanName(name: string): void {
    this.#beanName = name;
  }

  /** @internal For start-up checks. */
  getBeanName(): string | null {
    return this.#beanName;
  }

  setBeanFactory(beanFactory: BeanFactory): void {
    this.#beanFactory = beanFactory;
  }

  /** Names the bean, if the chain is one, and its matcher and filters. */
  toString(): string {
    const name = this.#beanName;
    const aliases = name === null ? [] : (this.#beanFactory?.getAliases(name) ?? []);
    const bean = name === null ? '' : ` defined as ${[name, ...aliases].map((each) => `'${each}'`).join(' or ')}`;
    const filters = this.#filters.map(describeType).join(', ');
    return `DefaultSecurityFilterChain${bean} matching [${describeMatcher(this.#requestMatcher)}] and having filters [${filters}]`;
  }
}
