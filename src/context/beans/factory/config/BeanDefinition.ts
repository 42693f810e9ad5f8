import { Assert } from '../../../../lang/Assert.js';
import type { Class } from '../../../../lang/Class.js';
import type { Supplier } from '../../../../lang/Functions.js';
import type { BeanMethod } from '../../../internal/BeanRecord.js';
import type { Recipe } from '../../../internal/Recipe.js';
import type { Site } from '../../../internal/annotations.js';
import { MutablePropertyValues } from '../../MutablePropertyValues.js';

/** How to make a bean. Its values may be RuntimeBeanReferences, inner BeanDefinitions, or arrays, Sets and Maps of those. */
export class BeanDefinition {
  static readonly SCOPE_SINGLETON: string = 'singleton';
  static readonly SCOPE_PROTOTYPE: string = 'prototype';

  /** @internal The `@Bean` method that makes it, and the bean that has the method, unless it is static. */
  method: { readonly site: Site; readonly owner: string | null; readonly invoke: BeanMethod } | null = null;
  /** @internal Null to inject the constructor. */
  constructorArguments: unknown[] | null = null;
  /** @internal How it is made, where a file says so. */
  recipe: Recipe | null = null;
  /** @internal The class that imported this one. */
  importedBy: Class | null = null;
  /** @internal Whether something else runs its life cycle. */
  external = false;

  readonly #beanClass: Class | null;
  readonly #propertyValues = new MutablePropertyValues();
  #supplier: Supplier<unknown> | null;
  #scope = BeanDefinition.SCOPE_SINGLETON;
  #lazyInit = false;
  #primary = false;
  #autowireCandidate = true;
  #dependsOn: string[] = [];
  #initMethodName: string | null = null;
  #destroyMethodName: string | null = null;
  #resourceDescription: string | null = null;

  /** Without a supplier, which may be `async`, the class is constructed. */
  constructor(beanClass: Class | null, instanceSupplier: Supplier<unknown> | null = null) {
    this.#beanClass = beanClass;
    this.#supplier = instanceSupplier;
  }

  getBeanClass(): Class | null {
    return this.#beanClass;
  }

  getBeanClassName(): string | null {
    return this.#beanClass?.name ?? null;
  }

  getInstanceSupplier(): Supplier<unknown> | null {
    return this.#supplier;
  }

  setInstanceSupplier(supplier: Supplier<unknown> | null): void {
    this.#supplier = supplier;
  }

  getPropertyValues(): MutablePropertyValues {
    return this.#propertyValues;
  }

  getScope(): string {
    return this.#scope;
  }

  setScope(scope: string): void {
    Assert.isTrue(scope === 'singleton' || scope === 'prototype', `There is no scope '${scope}'. Use singleton or prototype.`);
    this.#scope = scope;
  }

  isSingleton(): boolean {
    return this.#scope === BeanDefinition.SCOPE_SINGLETON;
  }

  isPrototype(): boolean {
    return !this.isSingleton();
  }

  isLazyInit(): boolean {
    return this.#lazyInit;
  }

  setLazyInit(lazyInit: boolean): void {
    this.#lazyInit = lazyInit;
  }

  isPrimary(): boolean {
    return this.#primary;
  }

  setPrimary(primary: boolean): void {
    this.#primary = primary;
  }

  isAutowireCandidate(): boolean {
    return this.#autowireCandidate;
  }

  setAutowireCandidate(candidate: boolean): void {
    this.#autowireCandidate = candidate;
  }

  getDependsOn(): string[] {
    return [...this.#dependsOn];
  }

  setDependsOn(...names: string[]): void {
    this.#dependsOn = names;
  }

  getInitMethodName(): string | null {
    return this.#initMethodName;
  }

  setInitMethodName(name: string | null): void {
    this.#initMethodName = name;
  }

  getDestroyMethodName(): string | null {
    return this.#destroyMethodName;
  }

  setDestroyMethodName(name: string | null): void {
    this.#destroyMethodName = name;
  }

  /** Where it was defined, for messages. */
  getResourceDescription(): string | null {
    return this.#resourceDescription;
  }

  setResourceDescription(description: string | null): void {
    this.#resourceDescription = description;
  }
}
