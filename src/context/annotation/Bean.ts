import type { Dependency, TypeReference } from '../beans/factory/annotation/Dependency.js';
import { defineAnnotation } from '../internal/annotations.js';

/** The attributes of `@Bean`. */
export interface BeanOptions {
  /** The name and then aliases; by default the method's name. */
  value?: string | readonly string[];
  /** The same as `value`. */
  name?: string | readonly string[];
  /** The bean's type, where the method is `async`, returns a union, or the compiler emits no metadata. */
  type?: TypeReference;
  /** The method's parameters, where the compiler's metadata is missing or does not say enough. */
  parameters?: readonly Dependency[];
  initMethod?: string;
  /** By default `close` or `shutdown`, if the bean has one. An empty name turns that off. */
  destroyMethod?: string;
  /** With false, the bean is injected nowhere by type. */
  autowireCandidate?: boolean;
}

/** Marks a method that makes a bean. It may be static or `async`, and its parameters are injected. */
export const Bean = defineAnnotation<BeanOptions, string | readonly string[]>('Bean', { many: true });
