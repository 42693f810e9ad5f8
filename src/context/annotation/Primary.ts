import { defineAnnotation } from '../internal/annotations.js';

/** Prefers this bean where several fit. */
export const Primary = defineAnnotation('Primary');
