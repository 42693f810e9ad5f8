import type { Container, ContainerModule } from 'inversify';
import { Assert } from '../../lang/Assert.js';
import type { Class } from '../../lang/Class.js';
import type { Supplier } from '../../lang/Functions.js';
import { Implements } from '../../lang/Implements.js';
import { inTurn } from '../../lang/internal/awaitables.js';
import type { BeanDefinition } from '../beans/factory/config/BeanDefinition.js';
import type { BeanFactoryPostProcessor } from '../beans/factory/config/BeanFactoryPostProcessor.js';
import { BeanDefinitionRegistry } from '../beans/factory/support/BeanDefinitionRegistry.js';
import type { BeanDefinitionRegistryPostProcessor } from '../beans/factory/support/BeanDefinitionRegistryPostProcessor.js';
import type { DefaultListableBeanFactory } from '../beans/factory/support/DefaultListableBeanFactory.js';
import type { Resource } from '../core/io/Resource.js';
import type { ResourceLoader } from '../core/io/ResourceLoader.js';
import { componentDefinition, componentName } from '../internal/definitions.js';
import { runSteps } from '../internal/steps.js';
import { AbstractApplicationContext } from './AbstractApplicationContext.js';

type Customizer = (definition: BeanDefinition) => void;

/** A context whose beans are registered by hand and then refreshed. Their decorators are honoured. */
@Implements(BeanDefinitionRegistry)
export class GenericApplicationContext extends AbstractApplicationContext implements BeanDefinitionRegistry {
  #resourceLoader: ResourceLoader | null = null;

  /** Without a supplier, which may be `async`, the class is constructed. A function that takes a parameter customises the definition. */
  registerBean<T>(type: Class<T>, supplier?: Supplier<unknown> | Customizer | null, ...customizers: Customizer[]): void;
  registerBean<T>(
    name: string | null,
    type: Class<T>,
    supplier?: Supplier<unknown> | Customizer | null,
    ...customizers: Customizer[]
  ): void;
  registerBean(...given: unknown[]): void {
    const [name, type, ...rest] = (typeof given[0] === 'function' ? [null, ...given] : given) as [
      string | null,
      Class,
      ...(Customizer | null)[],
    ];
    const supplier = rest[0]?.length === 0 ? (rest.shift() as Supplier<unknown>) : null;
    const definition = componentDefinition(type, supplier);
    for (const customize of rest) customize?.(definition);
    this.registerBeanDefinition(name ?? (componentName(type) || this.getBeanFactory().beans.freeName('')), definition);
  }

  /** Loads Inversify modules when the context is refreshed. Their bindings can inject beans, and be injected into them. */
  load(...modules: ContainerModule[]): void {
    Assert.state(this.getStartupDate() === 0, 'Load modules before the context is refreshed');
    const { bindings } = this.getBeanFactory().beans;
    const loader: BeanDefinitionRegistryPostProcessor & BeanFactoryPostProcessor = {
      postProcessBeanDefinitionRegistry: () => inTurn(modules, (module) => runSteps(bindings.load(module))),
      postProcessBeanFactory: () => undefined,
    };
    this.addBeanFactoryPostProcessor(loader);
  }

  /** The Inversify container, in which each bean is bound under its name and its classes. */
  getContainer(): Container {
    return this.getBeanFactory().beans.bindings.share();
  }

  getDefaultListableBeanFactory(): DefaultListableBeanFactory {
    return this.getBeanFactory();
  }

  /** Whether a definition may replace another of the same name; true by default. */
  setAllowBeanDefinitionOverriding(allow: boolean): void {
    this.getBeanFactory().setAllowBeanDefinitionOverriding(allow);
  }

  /** Whether singletons may reach each other in a circle through fields and setters; false by default. */
  setAllowCircularReferences(allow: boolean): void {
    this.getBeanFactory().setAllowCircularReferences(allow);
  }

  setResourceLoader(resourceLoader: ResourceLoader): void {
    this.#resourceLoader = resourceLoader;
  }

  override getResource(location: string): Resource {
    return this.#resourceLoader ? this.#resourceLoader.getResource(location) : super.getResource(location);
  }

  registerBeanDefinition(name: string, definition: BeanDefinition): void {
    this.getBeanFactory().registerBeanDefinition(name, definition);
  }

  removeBeanDefinition(name: string): void {
    this.getBeanFactory().removeBeanDefinition(name);
  }

  getBeanDefinition(name: string): BeanDefinition {
    return this.getBeanFactory().getBeanDefinition(name);
  }

  isBeanNameInUse(name: string): boolean {
    return this.getBeanFactory().isBeanNameInUse(name);
  }

  registerAlias(name: string, alias: string): void {
    this.getBeanFactory().registerAlias(name, alias);
  }
}
