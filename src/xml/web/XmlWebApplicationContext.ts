import type { ConfigurableListableBeanFactory } from '../../context/beans/factory/config/ConfigurableListableBeanFactory.js';
import { GenericWebApplicationContext } from '../../web/context/support/GenericWebApplicationContext.js';
import type { XmlClasses } from '../XmlClasses.js';
import { XmlBeanDefinitionReader } from '../beans/XmlBeanDefinitionReader.js';
import { splitList } from '../internal/XmlElement.js';

/** A web context that reads XML files when it is refreshed, which it can be once. A plain location is under the document root. */
export class XmlWebApplicationContext extends GenericWebApplicationContext {
  static readonly DEFAULT_CONFIG_LOCATION = '/WEB-INF/applicationContext.xml';

  #locations: string[] | null = null;
  #namespace: string | null = null;
  #classes: XmlClasses = {};

  constructor() {
    super();
    this.setAllowCircularReferences(true);
  }

  /** Takes several, between commas, semicolons or white space. */
  setConfigLocation(location: string): void {
    this.setConfigLocations(...splitList(location));
  }

  setConfigLocations(...locations: string[]): void {
    this.#locations = locations;
  }

  getConfigLocations(): string[] {
    return [...(this.#locations ?? this.getDefaultConfigLocations())];
  }

  /** Names the default file: `/WEB-INF/{namespace}.xml`. */
  setNamespace(namespace: string | null): void {
    this.#namespace = namespace;
  }

  getNamespace(): string | null {
    return this.#namespace;
  }

  /** Offers the application's classes to the files. */
  setClasses(classes: XmlClasses): void {
    this.#classes = classes;
  }

  protected getDefaultConfigLocations(): string[] {
    const namespace = this.getNamespace();
    return [namespace === null ? XmlWebApplicationContext.DEFAULT_CONFIG_LOCATION : `/WEB-INF/${namespace}.xml`];
  }

  protected async loadBeanDefinitions(reader: XmlBeanDefinitionReader): Promise<void> {
    await reader.loadBeanDefinitions(...this.getConfigLocations());
  }

  protected override async invokeBeanFactoryPostProcessors(beanFactory: ConfigurableListableBeanFactory): Promise<void> {
    await this.loadBeanDefinitions(new XmlBeanDefinitionReader(this, this.#classes));
    await super.invokeBeanFactoryPostProcessors(beanFactory);
  }
}
