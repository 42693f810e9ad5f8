import type { Resource } from '../../context/core/io/Resource.js';
import type { GenericApplicationContext } from '../../context/support/GenericApplicationContext.js';
import type { XmlClasses } from '../XmlClasses.js';
import { ClassTable } from '../internal/ClassTable.js';
import { BeanFiles } from './internal/BeanFiles.js';

const filesOfContexts = new WeakMap<object, BeanFiles>();

/** Registers the beans of `<beans>` files with a context, before it is refreshed. */
export class XmlBeanDefinitionReader {
  readonly #context: GenericApplicationContext;
  readonly #classes: XmlClasses;

  constructor(context: GenericApplicationContext, classes: XmlClasses = {}) {
    this.#context = context;
    this.#classes = classes;
  }

  /** Gives the number of new definitions. A file that the context has read already is passed over. */
  async loadBeanDefinitions(...locations: (string | Resource)[]): Promise<number> {
    const context = this.#context;
    const files = filesOfContexts.get(context) ?? new BeanFiles(context, await ClassTable.load(context));
    filesOfContexts.set(context, files);
    const before = context.getBeanDefinitionCount();
    files.classes.offer(this.#classes);
    files.load(locations);
    return context.getBeanDefinitionCount() - before;
  }
}
