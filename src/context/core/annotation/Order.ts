import { defineAnnotation } from '../../internal/annotations.js';

/** The place of a bean or listener among others: lower comes first. Without a value it comes last. */
export const Order = defineAnnotation<{ value?: number }, number>('Order');
