import { defineAnnotation } from '../internal/annotations.js';

/** Marks a method that runs once the bean is injected, before `afterPropertiesSet`. It may be `async`. */
export const PostConstruct = defineAnnotation('PostConstruct');
