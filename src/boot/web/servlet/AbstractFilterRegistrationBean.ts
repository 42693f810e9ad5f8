import { Assert } from '../../../lang/Assert.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import { flatten } from '../../../lang/internal/collections.js';
import { Takes } from '../../../lang/internal/Takes.js';
import { DispatcherType } from '../../../servlet/DispatcherType.js';
import type { Filter } from '../../../servlet/Filter.js';
import type { FilterRegistration } from '../../../servlet/FilterRegistration.js';
import type { ServletContext } from '../../../servlet/ServletContext.js';
import { OncePerRequestFilter } from '../../../web/filter/OncePerRequestFilter.js';
import { DynamicRegistrationBean } from './DynamicRegistrationBean.js';
import type { ServletRegistrationBean } from './ServletRegistrationBean.js';

/** The registration of a filter. With no URL pattern and no servlet, it is mapped to `/*`. The getters give live sets. */
export abstract class AbstractFilterRegistrationBean<
  T extends Filter = Filter,
> extends DynamicRegistrationBean<FilterRegistration.Dynamic> {
  #servletRegistrationBeans: Set<ServletRegistrationBean>;
  #servletNames = new Set<string>();
  #urlPatterns = new Set<string>();
  #dispatcherTypes: Set<DispatcherType> | null = null;
  #matchAfter = false;

  constructor(...servletRegistrationBeans: ServletRegistrationBean[]) {
    super();
    this.#servletRegistrationBeans = new Set(servletRegistrationBeans);
  }

  setServletRegistrationBeans(beans: Iterable<ServletRegistrationBean>): void {
    this.#servletRegistrationBeans = new Set(beans);
  }

  getServletRegistrationBeans(): Set<ServletRegistrationBean> {
    return this.#servletRegistrationBeans;
  }

  addServletRegistrationBeans(...beans: ServletRegistrationBean[]): void {
    for (const bean of beans) this.#servletRegistrationBeans.add(bean);
  }

  @Takes([String])
  setServletNames(servletNames: Iterable<string>): void {
    Assert.notNull(servletNames, 'setServletNames needs a list');
    this.#servletNames = new Set(flatten([servletNames]));
  }

  getServletNames(): Set<string> {
    return this.#servletNames;
  }

  addServletNames(...servletNames: string[]): void {
    for (const name of servletNames) this.#servletNames.add(name);
  }

  /** Servlet patterns (`/exact`, `/prefix/*`, `*.extension`), not path patterns. */
  @Takes([String])
  setUrlPatterns(urlPatterns: Iterable<string>): void {
    Assert.notNull(urlPatterns, 'setUrlPatterns needs a list');
    this.#urlPatterns = new Set(flatten([urlPatterns]));
  }

  getUrlPatterns(): Set<string> {
    return this.#urlPatterns;
  }

  addUrlPatterns(...urlPatterns: string[]): void {
    for (const pattern of urlPatterns) this.#urlPatterns.add(pattern);
  }

  /** Those that were set. Otherwise all of them for a OncePerRequestFilter, and REQUEST for any other filter. */
  determineDispatcherTypes(): Set<DispatcherType> {
    if (this.#dispatcherTypes?.size) return new Set(this.#dispatcherTypes);
    return new Set(this.getFilter() instanceof OncePerRequestFilter ? DispatcherType.values() : [DispatcherType.REQUEST]);
  }

  @Takes([DispatcherType])
  setDispatcherTypes(...types: (DispatcherType | Iterable<DispatcherType> | null)[]): void {
    const given = flatten<DispatcherType>(types.filter((type) => type != null));
    for (const type of given) Assert.isInstanceOf(DispatcherType, type, 'setDispatcherTypes takes constants of DispatcherType');
    this.#dispatcherTypes = new Set(given);
  }

  /** Whether to come after the filters that are mapped directly on the ServletContext. False by default. */
  @Takes(Boolean)
  setMatchAfter(matchAfter: boolean): void {
    this.#matchAfter = matchAfter;
  }

  isMatchAfter(): boolean {
    return this.#matchAfter;
  }

  protected getDescription(): string {
    return `filter ${this.getOrDeduceName(this.#requireFilter())}`;
  }

  protected addRegistration(_description: string, servletContext: ServletContext): FilterRegistration.Dynamic | null {
    const filter = this.#requireFilter();
    const name = this.getOrDeduceName(filter);
    return servletContext.getFilterRegistration(name) ? null : servletContext.addFilter(name, filter);
  }

  protected override configure(registration: FilterRegistration.Dynamic): void {
    super.configure(registration);
    const types = this.determineDispatcherTypes();
    const servlets = new Set([
      ...Array.from(this.#servletRegistrationBeans, (bean) => bean.getServletName()),
      ...this.#servletNames,
    ]);
    const patterns = servlets.size + this.#urlPatterns.size === 0 ? ['/*'] : [...this.#urlPatterns];
    if (servlets.size > 0) registration.addMappingForServletNames(types, this.#matchAfter, ...servlets);
    if (patterns.length > 0) registration.addMappingForUrlPatterns(types, this.#matchAfter, ...patterns);
  }

  abstract getFilter(): T | null;

  getFilterName(): string {
    return this.getOrDeduceName(this.getFilter());
  }

  override toString(): string {
    const servlets = this.#servletNames.size > 0 ? ` servlets=[${[...this.#servletNames].join(', ')}]` : '';
    const patterns = [...this.#urlPatterns].join(', ') || (servlets ? '' : '/*');
    return `${this.getFilterName()}${servlets}${patterns && ` urls=[${patterns}]`} order=${this.getOrder()}`;
  }

  #requireFilter(): T {
    const filter = requireSync(this.getFilter(), this, 'getFilter');
    Assert.state(filter != null, () => `The registration "${this.getOrDeduceName(this)}" has no filter. Call setFilter().`);
    return filter;
  }
}
