import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Class } from '../../../../lang/Class.js';
import { Implements } from '../../../../lang/Implements.js';
import { isPromise } from '../../../../lang/internal/awaitables.js';
import { describeType, isAssignable, isInstance } from '../../../../lang/internal/interfaces.js';
import { classOf } from '../../../../lang/internal/objects.js';
import type { Annotation } from '../../../core/annotation/Annotation.js';
import { BeanProvider } from '../../../internal/BeanProvider.js';
import { BeanRecord, sharesProduct } from '../../../internal/BeanRecord.js';
import { Beans } from '../../../internal/Beans.js';
import { Creation } from '../../../internal/Creation.js';
import { type InjectionPoint, membersToInject } from '../../../internal/injectionPoints.js';
import { destroyMethodsOf, destroyWith } from '../../../internal/lifecycle.js';
import { type Steps, runSteps } from '../../../internal/steps.js';
import { BeanNotOfRequiredTypeException, NoSuchBeanDefinitionException } from '../BeanExceptions.js';
import type { BeanFactory } from '../BeanFactory.js';
import { FactoryBean } from '../FactoryBean.js';
import type { ObjectProvider } from '../ObjectProvider.js';
import { BeanDefinition } from '../config/BeanDefinition.js';
import type { BeanPostProcessor } from '../config/BeanPostProcessor.js';
import { ConfigurableListableBeanFactory } from '../config/ConfigurableListableBeanFactory.js';
import { BeanDefinitionRegistry } from './BeanDefinitionRegistry.js';

/** The bean factory behind every context: a registry of definitions, bound in an Inversify container. */
@Implements(ConfigurableListableBeanFactory, BeanDefinitionRegistry)
export class DefaultListableBeanFactory implements ConfigurableListableBeanFactory, BeanDefinitionRegistry {
  /** @internal */
  readonly beans: Beans = new Beans(this);
  #parent: BeanFactory | null = null;

  getBean<T>(name: string, requiredType: Class<T>): T;
  getBean(name: string, ...args: unknown[]): unknown;
  getBean<T>(requiredType: Class<T>, ...args: unknown[]): T;
  getBean(wanted: string | Class, ...args: unknown[]): unknown {
    return this.beans.now((caller) => this.#lookUp(wanted, args, caller));
  }

  getBeanAsync<T>(name: string, requiredType: Class<T>): Promise<T>;
  getBeanAsync(name: string): Promise<unknown>;
  getBeanAsync<T>(requiredType: Class<T>): Promise<T>;
  getBeanAsync(wanted: string | Class, ...args: unknown[]): Promise<unknown> {
    return this.beans.later((caller) => this.#lookUp(wanted, args, caller));
  }

  *#lookUp(wanted: string | Class, rest: unknown[], caller: Creation | null): Steps<unknown> {
    const args = rest.length > 0 ? rest : undefined;
    if (typeof wanted !== 'string') return yield* this.beans.resolver.one(lookupOf(wanted), caller, false, args);
    const [type] = rest;
    if (rest.length !== 1 || typeof type !== 'function' || !('prototype' in type))
      return yield* this.beans.named(wanted, caller, args);
    const bean = yield* this.beans.named(wanted, caller);
    if (bean !== null && (isInstance(type, bean) || this.isTypeMatch(wanted, type))) return bean;
    throw bean === null
      ? new NoSuchBeanDefinitionException(wanted, 'Its method returned null.')
      : new BeanNotOfRequiredTypeException(wanted, type, classOf(bean));
  }

  getBeanProvider<T>(requiredType: Class<T>): ObjectProvider<T> {
    return new BeanProvider(this.beans, lookupOf(requiredType));
  }

  containsBean(name: string): boolean {
    const found = this.beans.locate(name.replace(/^&/, ''));
    return found ? !name.startsWith('&') || found.record.isFactory : this.beans.bindings.isForeign(name);
  }

  containsLocalBean(name: string): boolean {
    return this.beans.registry.find(name) !== undefined;
  }

  isSingleton(name: string): boolean {
    const { definition, instance } = this.#recordOf(name);
    return definition.isSingleton() && (name.startsWith('&') || !isInstance(FactoryBean, instance) || sharesProduct(instance));
  }

  isPrototype(name: string): boolean {
    return !this.isSingleton(name);
  }

  isTypeMatch(name: string, type: Class): boolean {
    const record = this.#recordOf(name);
    return name.startsWith('&') ? isAssignable(type, record.declaredType ?? Object) : record.matches(type);
  }

  getType(name: string, allowFactoryBeanInit = true): Class | null {
    const record = this.#recordOf(name);
    if (name.startsWith('&')) return record.declaredType;
    if (allowFactoryBeanInit && record.isFactory && !record.creation) this.getBean(`&${name}`);
    return record.type;
  }

  /** The bean's place among others, by `@Order` on its `@Bean` method or class, or by Ordered. This creates a singleton. */
  getOrder(name: string): number {
    const record = this.#recordOf(name);
    return record.orderOf(record.definition.isSingleton() ? this.getBean(name) : null);
  }

  getAliases(name: string): string[] {
    const found = this.beans.locate(name);
    return found ? [found.record.name, ...found.beans.registry.aliasesOf(found.record.name)].filter((each) => each !== name) : [];
  }

  getBeanNamesForType(type: Class, includeNonSingletons = true, allowEagerInit = true): string[] {
    const { beans } = this;
    if (allowEagerInit && beans.registry.opaque.size > 0)
      beans.now((caller) => beans.reveal(type, caller, { untyped: beans.isConfigured }));
    beans.noteListed(type);
    const records = beans.registry.ofType(type).filter((record) => !record.created || record.instance !== null);
    return records.filter(({ definition }) => includeNonSingletons || definition.isSingleton()).map(({ name }) => name);
  }

  getBeansOfType<T>(type: Class<T>, includeNonSingletons = true, allowEagerInit = true): Map<string, T> {
    return this.#beansNamed(this.getBeanNamesForType(type, includeNonSingletons, allowEagerInit)) as Map<string, T>;
  }

  getBeanNamesForAnnotation(annotation: Annotation): string[] {
    return this.beans.registry.all().flatMap((record) => (record.annotation(annotation) ? [record.name] : []));
  }

  getBeansWithAnnotation(annotation: Annotation): Map<string, unknown> {
    return this.#beansNamed(this.getBeanNamesForAnnotation(annotation));
  }

  findAnnotationOnBean<A extends object>(name: string, annotation: Annotation<A>): A | null {
    return this.#recordOf(name).annotation(annotation);
  }

  /** Leaves out a bean that is itself doing the asking. */
  #beansNamed(names: readonly string[]): Map<string, unknown> {
    const askers = new Set(
      Creation.current()
        ?.chain()
        .map(({ record }) => record),
    );
    const entries = names.filter((name) => !askers.has(this.#recordOf(name))).map((name) => [name, this.getBean(name)] as const);
    return new Map(entries.filter(([, bean]) => bean !== null));
  }

  registerBeanDefinition(name: string, definition: BeanDefinition): void {
    this.beans.register(name, definition);
  }

  removeBeanDefinition(name: string): void {
    this.getBeanDefinition(name);
    const record = this.#recordOf(name);
    this.beans.registry.remove(record);
    this.beans.bindings.unbind(record.name);
  }

  getBeanDefinition(name: string): BeanDefinition {
    if (!this.containsBeanDefinition(name)) throw new NoSuchBeanDefinitionException(name);
    return this.#recordOf(name).definition;
  }

  containsBeanDefinition(name: string): boolean {
    const record = this.beans.registry.find(name);
    return record?.name === name && isDefined(record);
  }

  getBeanDefinitionNames(): string[] {
    return this.beans.registry
      .all()
      .filter(isDefined)
      .map(({ name }) => name);
  }

  getBeanDefinitionCount(): number {
    return this.getBeanDefinitionNames().length;
  }

  isBeanNameInUse(name: string): boolean {
    return this.containsLocalBean(name) || this.beans.registry.canonical(name) !== name;
  }

  registerAlias(name: string, alias: string): void {
    this.beans.registry.addAlias(name, alias);
    if (alias !== name) this.beans.bindings.bindAlias(name, alias);
  }

  registerSingleton(name: string, singleton: unknown): void {
    Assert.notNull(singleton, `The singleton '${name}' must not be null`);
    Assert.state(!this.containsSingleton(name), `There already is a singleton named '${name}'`);
    const definition = new BeanDefinition(classOf(singleton));
    definition.external = true;
    const record = this.beans.register(name, definition);
    record.instance = singleton;
    record.created = true;
    this.beans.noteCreated(record);
  }

  containsSingleton(name: string): boolean {
    return this.beans.registry.find(name)?.created === true;
  }

  isCurrentlyInCreation(name: string): boolean {
    return Boolean(this.beans.registry.find(name)?.creation);
  }

  registerResolvableDependency(type: Class, value: unknown): void {
    this.beans.resolver.resolvable.set(type, value);
  }

  addBeanPostProcessor(processor: BeanPostProcessor): void {
    const { processors } = this.beans.creator;
    if (processors.includes(processor)) processors.splice(processors.indexOf(processor), 1);
    processors.push(processor);
  }

  getParentBeanFactory(): BeanFactory | null {
    return this.#parent;
  }

  setParentBeanFactory(parent: DefaultListableBeanFactory | null): void {
    if (parent === this.#parent) return;
    Assert.state(!this.beans.bindings.isOpen, 'Set the parent before beans are looked up or Inversify modules are loaded');
    for (let each = parent?.beans ?? null; each; each = each.parent)
      Assert.isTrue(each !== this.beans, 'A context cannot be its own ancestor');
    this.#parent = parent;
    this.beans.parent = parent?.beans ?? null;
  }

  /** Whether a definition may replace another of the same name; true by default. */
  setAllowBeanDefinitionOverriding(allow: boolean): void {
    this.beans.registry.allowOverriding = allow;
  }

  /** Whether singletons may reach each other in a circle through fields and setters; false by default. */
  setAllowCircularReferences(allow: boolean): void {
    this.beans.creator.allowCircularReferences = allow;
  }

  createBean<T>(type: Class<T>): T {
    const record = new BeanRecord(type.name, new BeanDefinition(type));
    record.definition.setScope(BeanDefinition.SCOPE_PROTOTYPE);
    const { creator } = this.beans;
    const bean = this.beans.now((caller) =>
      creator.within(new Creation(record.name, record, caller), (creation) => creator.assemble(record, creation)),
    );
    return this.initializeBean(bean as T & object, record.name);
  }

  autowireBean(bean: object): void {
    const { creator } = this.beans;
    if (membersToInject(classOf(bean)).length === 0) return;
    this.beans.now((caller) =>
      creator.within(new Creation(describeType(bean), null, caller), (creation) => creator.inject(bean, creation)),
    );
  }

  initializeBean<T extends object>(bean: T, beanName: string): T {
    const { creator } = this.beans;
    const creation = new Creation(beanName, null, Creation.current());
    const result = runSteps(creator.within(creation, () => creator.initialise(bean, creation, null)));
    if (!isPromise(result)) return result as T;
    creation.detach();
    const message = `A BeanPostProcessor replaced '${beanName}' after an asynchronous callback, when the original was already in use`;
    this.beans.leaveRunning(result.then((finished) => Assert.state(finished === bean, message)));
    return bean;
  }

  destroyBean(bean: object): Awaitable<void> {
    return runSteps(destroyWith(bean, describeType(bean), destroyMethodsOf(bean, null)));
  }

  #recordOf(name: string): BeanRecord {
    const found = this.beans.locate(name.replace(/^&/, ''));
    if (!found) throw new NoSuchBeanDefinitionException(name);
    return found.record;
  }
}

const lookupOf = (type: Class): InjectionPoint => ({ kind: 'one', type, site: null, required: true });

/** An object that was registered ready-made has no definition to speak of. */
const isDefined = (record: BeanRecord): boolean => !(record.definition.external && record.created);
