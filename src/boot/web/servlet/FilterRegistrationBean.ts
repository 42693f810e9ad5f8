import { Assert } from '../../../lang/Assert.js';
import { Filter } from '../../../servlet/Filter.js';
import { AbstractFilterRegistrationBean } from './AbstractFilterRegistrationBean.js';
import type { ServletRegistrationBean } from './ServletRegistrationBean.js';

/**
 * Registers a filter with its patterns, order and init-params. A Filter bean that has one is not also registered for every path.
 *
 * @example
 * ```ts
 * @Bean
 * audit(): FilterRegistrationBean {
 *   const registration = new FilterRegistrationBean(new AuditFilter());
 *   registration.addUrlPatterns('/admin/*');
 *   return registration;
 * }
 * ```
 */
export class FilterRegistrationBean<T extends Filter = Filter> extends AbstractFilterRegistrationBean<T> {
  #filter: T | null;

  constructor(filter?: T | Filter['doFilter'], ...servletRegistrationBeans: ServletRegistrationBean[]) {
    super(...servletRegistrationBeans);
    this.#filter = filter === undefined ? null : (Filter.of(filter) as T);
  }

  getFilter(): T | null {
    return this.#filter;
  }

  setFilter(filter: T | Filter['doFilter']): void {
    Assert.notNull(filter, 'setFilter needs a filter');
    this.#filter = Filter.of(filter) as T;
  }
}
