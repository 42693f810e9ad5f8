import { defineAnnotation } from '../internal/annotations.js';

/** On a bean, waits with creating it until it is needed. On a field or parameter, injects a proxy that looks it up at first use. */
export const Lazy = defineAnnotation<{ value?: boolean }, boolean>('Lazy');
