import type { ApplicationContext } from '../../../context/ApplicationContext.js';
import { BeanWrapperImpl } from '../../../context/beans/BeanWrapperImpl.js';
import { Filter } from '../../../servlet/Filter.js';
import type { FilterConfig } from '../../../servlet/FilterConfig.js';

/** The Filter beans of a context and its ancestors. */
export function filterBeanNames(context: ApplicationContext | null): string[] {
  return context === null ? [] : [...new Set([...context.getBeanNamesForType(Filter), ...filterBeanNames(context.getParent())])];
}

/** The init-params that are not properties of the proxy itself. */
export function unusedInitParameters(proxy: object, config: FilterConfig | null): string[] {
  const wrapper = new BeanWrapperImpl(proxy);
  return [...(config?.getInitParameterNames() ?? [])].filter((name) => !wrapper.isWritableProperty(name));
}
