import { defineAnnotation } from '../../internal/annotations.js';

/** A named set of properties. To write one, extend EnumerablePropertySource. */
export interface PropertySource {
  getName(): string;
  containsProperty(name: string): boolean;

  /** Null when it is absent. */
  getProperty(name: string): unknown;
}

/** The attributes of `@PropertySource`. */
export interface PropertySourceOptions {
  /** Locations of `.properties` or `.yml` files, which may hold placeholders. Later ones win. */
  value: readonly string[] | string;
  ignoreResourceNotFound?: boolean;
  encoding?: string;
}

/** On a configuration, adds files to the Environment, after the sources that it already has. */
export const PropertySource = defineAnnotation<PropertySourceOptions, string | readonly string[]>('PropertySource', {
  many: true,
});
