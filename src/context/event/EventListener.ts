import type { Class } from '../../lang/Class.js';
import { defineAnnotation } from '../internal/annotations.js';

/** Marks a bean's method as a listener, for the events named here or else those of its parameter's type. What it returns is published. */
export const EventListener = defineAnnotation<{ value?: readonly Class[]; classes?: readonly Class[] }, Class | readonly Class[]>(
  'EventListener',
  { many: true, takesClasses: true },
);
