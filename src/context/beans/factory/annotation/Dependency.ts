import type { Class } from '../../../../lang/Class.js';

/** A class, or an arrow function giving one that is declared later. */
export type TypeReference = Class | (() => Class);

/** What to inject, where the compiler's metadata is missing or does not say enough. */
export interface DependencyOptions {
  /** The bean's type. Where the declared type is an array, Set, Map or ObjectProvider, that of its elements. */
  type?: TypeReference;
  /** An array of all such beans, by `@Order`. */
  listOf?: TypeReference;
  /** A Map of all such beans, by name. */
  mapOf?: TypeReference;
  /** An ObjectProvider of such beans. */
  providerOf?: TypeReference;
  /** With false, a parameter gets null (or an empty collection), a field keeps its value, and a method so marked is not called. */
  required?: boolean;
  /** As `@Qualifier`. */
  qualifier?: string | symbol;
  /** As `@Value`. */
  value?: string;
}

/** A parameter: its type, `[X]` for a list of X, or the options in full. */
export type Dependency = TypeReference | readonly [TypeReference] | DependencyOptions;
