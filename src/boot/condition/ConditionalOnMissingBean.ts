import { defineBeanCondition } from './internal/beanConditions.js';

/** Registers a class or `@Bean` method only if none of these beans has been registered before it. */
export const ConditionalOnMissingBean = defineBeanCondition('ConditionalOnMissingBean', false);
