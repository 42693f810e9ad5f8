import type { ApplicationContext } from '../../context/ApplicationContext.js';
import { Import } from '../../context/annotation/Import.js';
import { decorateSite, defineAnnotation } from '../../context/internal/annotations.js';
import type { GenericApplicationContext } from '../../context/support/GenericApplicationContext.js';
import { Assert } from '../../lang/Assert.js';
import type { XmlClasses } from '../XmlClasses.js';
import { XmlBeanDefinitionReader } from './XmlBeanDefinitionReader.js';

/** What `@ImportResource` takes. `value` and `locations` mean the same. */
export interface ImportResourceOptions {
  value?: string | readonly string[];
  locations?: string | readonly string[];
  /** The application's classes that the files name. */
  classes?: XmlClasses;
}

/**
 * Adds the beans of XML files to a configuration's own.
 *
 * @example
 * ```ts
 * @Configuration
 * @ImportResource({ locations: 'classpath:beans.xml', classes: { 'com.acme': { Shop } } })
 * class AppConfig {}
 * ```
 */
export const ImportResource = defineAnnotation<ImportResourceOptions, string | readonly string[]>('ImportResource', {
  onUse(site, { value = [], locations = [], classes = {} }) {
    const all = [value, locations].flat();
    Assert.isTrue(all.length > 0, '@ImportResource needs a location, such as "classpath:beans.xml"');
    class ResourceImporter {
      #context: ApplicationContext | null = null;

      setApplicationContext(context: ApplicationContext): void {
        this.#context = context;
      }

      async registerBeanDefinitions(): Promise<void> {
        await new XmlBeanDefinitionReader(this.#context as GenericApplicationContext, classes).loadBeanDefinitions(...all);
      }
    }
    decorateSite(site, Import(ResourceImporter));
  },
});
