import { defineAnnotation } from '../internal/annotations.js';

/** Marks a method that runs when the context closes, before DisposableBean's. It may be `async`. */
export const PreDestroy = defineAnnotation('PreDestroy');
