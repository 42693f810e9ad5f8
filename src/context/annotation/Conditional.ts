import type { Class } from '../../lang/Class.js';
import { defineAnnotation } from '../internal/annotations.js';
import type { Condition } from './Condition.js';

type Conditions = Class<Condition> | Condition;

/** Registers a class or `@Bean` method only if all these conditions match. A decorator may apply this one. */
export const Conditional = defineAnnotation<{ value: readonly Conditions[] }, Conditions | readonly Conditions[]>('Conditional', {
  many: true,
  takesClasses: true,
});
