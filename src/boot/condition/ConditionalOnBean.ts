import type { Class } from '../../lang/Class.js';
import { defineBeanCondition } from './internal/beanConditions.js';

/** The beans that a condition asks about. With neither types nor names, it asks about the `@Bean` method's own type. */
export interface BeanConditionOptions {
  value?: Class | readonly Class[];
  name?: string | readonly string[];
}

/** Registers a class or `@Bean` method only if all these beans have been registered before it. */
export const ConditionalOnBean = defineBeanCondition('ConditionalOnBean', true);
