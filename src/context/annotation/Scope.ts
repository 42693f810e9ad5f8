import { defineAnnotation } from '../internal/annotations.js';

/** `singleton`, or `prototype` for a new bean at each lookup. */
export const Scope = defineAnnotation<{ value?: string; scopeName?: string }, string>('Scope');
