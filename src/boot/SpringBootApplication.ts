import { ComponentScan, type ScanSource } from '../context/annotation/ComponentScan.js';
import { Configuration } from '../context/annotation/Configuration.js';
import { Import } from '../context/annotation/Import.js';
import { decorateSite } from '../context/internal/annotations.js';
import { defineStereotype } from '../context/internal/stereotypes.js';
import type { ComponentOptions } from '../context/stereotype/Component.js';
import { Assert } from '../lang/Assert.js';
import type { Class } from '../lang/Class.js';
import { isAutoConfiguration, selectorOf } from './internal/autoConfigurationSelector.js';

/** The attributes of `@SpringBootApplication`. */
export interface SpringBootApplicationOptions extends ComponentOptions {
  /** Classes that become beans. */
  components?: readonly Class[];
  /** Folders, as URLs, and modules, whose exported components become beans. */
  scanBasePackages?: ScanSource | readonly ScanSource[];
  /** The same as `components`: a class does not know its folder. */
  scanBasePackageClasses?: Class | readonly Class[];
  /** Auto-configurations to leave out. */
  exclude?: Class | readonly Class[];
}

/**
 * Marks an application's main configuration, and switches auto-configuration on. Nothing is scanned unless it is named here.
 *
 * @example
 * ```ts
 * @SpringBootApplication({ components: [SecurityConfig, ShopController] })
 * class App {}
 *
 * await SpringApplication.run(App, ...process.argv.slice(2));
 * ```
 */
export const SpringBootApplication = defineStereotype<SpringBootApplicationOptions>(
  'SpringBootApplication',
  Configuration,
  (target, { components = [], scanBasePackages = [], scanBasePackageClasses = [], exclude = [] }) => {
    const listed = [components, scanBasePackageClasses].flat();
    Assert.isTrue(
      [listed, exclude].flat().every((type) => typeof type === 'function'),
      `@SpringBootApplication on ${target.name} lists something that is no class. Check for a circular import.`,
    );
    const basePackages = [scanBasePackages].flat();
    decorateSite({ target }, ComponentScan({ components: listed.filter((type) => !isAutoConfiguration(type)), basePackages }));
    decorateSite({ target }, Import(selectorOf(listed.filter(isAutoConfiguration), [exclude].flat())));
  },
);
