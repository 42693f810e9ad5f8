import type { Dependency } from '../beans/factory/annotation/Dependency.js';
import { defineAnnotation } from '../internal/annotations.js';

/** The attributes of `@Component` and its stereotypes. */
export interface ComponentOptions {
  /** The bean's name; by default that of the class, starting in lower case. */
  value?: string;
  /** The constructor's parameters, where the compiler emits no metadata. */
  parameters?: readonly Dependency[];
}

/** Marks a class for component scanning. A decorator that applies this one to its class is a stereotype. */
export const Component = defineAnnotation<ComponentOptions, string>('Component');
