import { Assert } from '../../lang/Assert.js';
import { Implements } from '../../lang/Implements.js';
import { LogFactory } from '../../lang/LogFactory.js';
import { DispatcherType } from '../../servlet/DispatcherType.js';
import type { Filter } from '../../servlet/Filter.js';
import { FilterConfig } from '../../servlet/FilterConfig.js';
import { FilterRegistration } from '../../servlet/FilterRegistration.js';
import { requireUrlPattern } from '../../servlet/internal/urlPatterns.js';
import { RegisteredComponent } from './RegisteredComponent.js';

/** A filter with its name, init-params and mappings. */
@Implements(FilterRegistration, FilterConfig)
export class RegisteredFilter extends RegisteredComponent<Filter> implements FilterRegistration.Dynamic, FilterConfig {
  readonly #urlPatterns: string[] = [];
  readonly #servletNames: string[] = [];

  getFilterName(): string {
    return this.getName();
  }

  addMappingForServletNames(types: Iterable<DispatcherType> | null, isMatchAfter: boolean, ...servletNames: string[]): void {
    this.#map(types, isMatchAfter, [], servletNames);
  }

  getServletNameMappings(): string[] {
    return [...this.#servletNames];
  }

  addMappingForUrlPatterns(types: Iterable<DispatcherType> | null, isMatchAfter: boolean, ...urlPatterns: string[]): void {
    for (const pattern of urlPatterns) if (pattern !== '*') requireUrlPattern(pattern, `Filter '${this.getName()}'`);
    this.#map(types, isMatchAfter, urlPatterns, []);
    for (const pattern of urlPatterns.filter((each) => each.replace(/^\*|\/\*$/, '').includes('*'))) {
      LogFactory.getLog('vernal.container').warn(
        `Filter '${this.getName()}' has the URL pattern ${JSON.stringify(pattern)}, whose "*" matches only a star. The container's ` +
          'patterns are not those of routes and rules: "/prefix/*" covers every path below a prefix.',
      );
    }
  }

  getUrlPatternMappings(): string[] {
    return [...this.#urlPatterns];
  }

  #map(given: Iterable<DispatcherType> | null, isMatchAfter: boolean, urlPatterns: string[], servletNames: string[]): void {
    this.application.requireStarting();
    const owner = `A mapping of filter '${this.getName()}'`;
    Assert.notEmpty([...urlPatterns, ...servletNames], `${owner} needs a URL pattern or a servlet name`);
    const types = [...(given ?? [])];
    for (const type of types)
      Assert.isInstanceOf(DispatcherType, type, `${owner} takes constants such as DispatcherType.REQUEST`);
    if (types.length === 0) types.push(DispatcherType.REQUEST);
    this.#urlPatterns.push(...urlPatterns);
    this.#servletNames.push(...servletNames);
    this.application.filterMappings.add({ filter: this, types, urlPatterns, servletNames }, isMatchAfter);
  }
}
