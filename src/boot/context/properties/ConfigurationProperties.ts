import { defineAnnotation } from '../../../context/internal/annotations.js';

/** The attributes of `@ConfigurationProperties`. */
export interface ConfigurationPropertiesOptions {
  /** The same as `prefix`. */
  value?: string;
  prefix?: string;
  /** With false, a property under the prefix that the bean lacks stops start-up. True by default. */
  ignoreUnknownFields?: boolean;
}

/**
 * Fills a bean's fields and setters from the properties under a prefix, before its init methods run. Put it on the class or
 * on the `@Bean` method.
 *
 * @example
 * ```ts
 * @Component
 * @ConfigurationProperties('shop')
 * class ShopProperties {
 *   pageSize = 20; // shop.page-size, or SHOP_PAGESIZE
 * }
 * ```
 */
export const ConfigurationProperties = defineAnnotation<ConfigurationPropertiesOptions, string>('ConfigurationProperties');
