import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Class } from '../../../../lang/Class.js';
import type { Supplier } from '../../../../lang/Functions.js';
import { annotationAt } from '../../../internal/annotations.js';
import { Component } from '../../../stereotype/Component.js';
import { BeanDefinition } from '../config/BeanDefinition.js';
import { RuntimeBeanReference } from '../config/RuntimeBeanReference.js';

/** Builds a BeanDefinition. Unless the class is a component, its constructor gets only the arguments added here. */
export class BeanDefinitionBuilder {
  readonly #definition: BeanDefinition;

  private constructor(beanClass: Class, supplier?: Supplier<unknown>) {
    this.#definition = new BeanDefinition(beanClass, supplier);
    if (!annotationAt({ target: beanClass }, Component)) this.#definition.constructorArguments = [];
  }

  static genericBeanDefinition<T>(beanClass: Class<T>, supplier?: Supplier<Awaitable<T>>): BeanDefinitionBuilder {
    return new BeanDefinitionBuilder(beanClass, supplier);
  }

  static rootBeanDefinition<T>(beanClass: Class<T>, supplier?: Supplier<Awaitable<T>>): BeanDefinitionBuilder {
    return new BeanDefinitionBuilder(beanClass, supplier);
  }

  addConstructorArgValue(value: unknown): this {
    (this.#definition.constructorArguments ??= []).push(value);
    return this;
  }

  addConstructorArgReference(beanName: string): this {
    return this.addConstructorArgValue(new RuntimeBeanReference(beanName));
  }

  addPropertyValue(name: string, value: unknown): this {
    this.#definition.getPropertyValues().add(name, value);
    return this;
  }

  addPropertyReference(name: string, beanName: string): this {
    return this.addPropertyValue(name, new RuntimeBeanReference(beanName));
  }

  addDependsOn(beanName: string): this {
    this.#definition.setDependsOn(...this.#definition.getDependsOn(), beanName);
    return this;
  }

  setInitMethodName(name: string | null): this {
    this.#definition.setInitMethodName(name);
    return this;
  }

  setDestroyMethodName(name: string | null): this {
    this.#definition.setDestroyMethodName(name);
    return this;
  }

  setScope(scope: string): this {
    this.#definition.setScope(scope);
    return this;
  }

  setLazyInit(lazy: boolean): this {
    this.#definition.setLazyInit(lazy);
    return this;
  }

  setPrimary(primary: boolean): this {
    this.#definition.setPrimary(primary);
    return this;
  }

  getBeanDefinition(): BeanDefinition {
    return this.#definition;
  }
}
