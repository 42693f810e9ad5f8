import type { ConfigurableListableBeanFactory } from '../../context/beans/factory/config/ConfigurableListableBeanFactory.js';
import { GenericApplicationContext } from '../../context/support/GenericApplicationContext.js';
import type { XmlClasses } from '../XmlClasses.js';
import { XmlBeanDefinitionReader } from './XmlBeanDefinitionReader.js';

/** A context that reads XML files when it is refreshed, which it can be once. Setters may refer to each other in a circle. */
export abstract class AbstractXmlApplicationContext extends GenericApplicationContext {
  #locations: string[];
  #classes: XmlClasses = {};

  /** Nothing is read until `await refresh()`. */
  constructor(...configLocations: (string | readonly string[])[]) {
    super();
    this.#locations = configLocations.flat();
    this.setAllowCircularReferences(true);
  }

  setConfigLocations(...locations: string[]): void {
    this.#locations = locations;
  }

  /** Offers the application's classes to the files. */
  setClasses(classes: XmlClasses): void {
    this.#classes = classes;
  }

  protected getConfigLocations(): string[] {
    return [...this.#locations];
  }

  protected async loadBeanDefinitions(reader: XmlBeanDefinitionReader): Promise<void> {
    await reader.loadBeanDefinitions(...this.getConfigLocations());
  }

  protected override async invokeBeanFactoryPostProcessors(beanFactory: ConfigurableListableBeanFactory): Promise<void> {
    await this.loadBeanDefinitions(new XmlBeanDefinitionReader(this, this.#classes));
    await super.invokeBeanFactoryPostProcessors(beanFactory);
  }
}
