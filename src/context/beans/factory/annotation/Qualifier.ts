import { defineAnnotation } from '../../../internal/annotations.js';

/** Chooses a bean by name, alias or Inversify identifier. On a bean, gives it a label to be chosen by. */
export const Qualifier = defineAnnotation<{ value?: string | symbol }, string | symbol>('Qualifier');
