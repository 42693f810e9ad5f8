import type { Class } from '../../../lang/Class.js';
import { isInstance } from '../../../lang/internal/interfaces.js';
import { HierarchicalBeanFactory } from './HierarchicalBeanFactory.js';
import { ListableBeanFactory } from './ListableBeanFactory.js';

/** Lookups that take in a factory's ancestors. A bean hides one of the same name further up. */
export abstract class BeanFactoryUtils {
  static beanNamesForTypeIncludingAncestors(
    factory: ListableBeanFactory,
    type: Class,
    includeNonSingletons = true,
    allowEagerInit = true,
  ): string[] {
    const own = factory.getBeanNamesForType(type, includeNonSingletons, allowEagerInit);
    if (!isInstance(HierarchicalBeanFactory, factory)) return own;
    const parent = factory.getParentBeanFactory();
    if (!isInstance(ListableBeanFactory, parent)) return own;
    const inherited = BeanFactoryUtils.beanNamesForTypeIncludingAncestors(parent, type, includeNonSingletons, allowEagerInit);
    return [...own, ...inherited.filter((name) => !factory.containsLocalBean(name))];
  }

  static beansOfTypeIncludingAncestors<T>(
    factory: ListableBeanFactory,
    type: Class<T>,
    includeNonSingletons = true,
    allowEagerInit = true,
  ): Map<string, T> {
    const own = factory.getBeansOfType(type, includeNonSingletons, allowEagerInit);
    if (!isInstance(HierarchicalBeanFactory, factory)) return own;
    const parent = factory.getParentBeanFactory();
    if (!isInstance(ListableBeanFactory, parent)) return own;
    const inherited = BeanFactoryUtils.beansOfTypeIncludingAncestors(parent, type, includeNonSingletons, allowEagerInit);
    return new Map([...own, ...[...inherited].filter(([name]) => !factory.containsLocalBean(name))]);
  }
}
