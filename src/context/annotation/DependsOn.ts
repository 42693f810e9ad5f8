import { defineAnnotation } from '../internal/annotations.js';

/** Names beans that are created before this one, and destroyed after it. */
export const DependsOn = defineAnnotation<{ value: readonly string[] }, string | readonly string[]>('DependsOn', { many: true });
