import { Assert } from '../../lang/Assert.js';
import type { Class } from '../../lang/Class.js';
import { toError } from '../../lang/internal/causesOf.js';
import { isInstance, isInterface } from '../../lang/internal/interfaces.js';
import { callMethod, classOf } from '../../lang/internal/objects.js';
import { ImportAware } from '../annotation/ImportAware.js';
import { BeanCreationException, BeanCurrentlyInCreationException } from '../beans/factory/BeanExceptions.js';
import { BeanFactoryAware } from '../beans/factory/BeanFactoryAware.js';
import { BeanNameAware } from '../beans/factory/BeanNameAware.js';
import { FactoryBean } from '../beans/factory/FactoryBean.js';
import { BeanDefinition } from '../beans/factory/config/BeanDefinition.js';
import type { BeanPostProcessor } from '../beans/factory/config/BeanPostProcessor.js';
import { RuntimeBeanReference } from '../beans/factory/config/RuntimeBeanReference.js';
import { AnnotationMetadata } from '../core/type/AnnotationMetadata.js';
import { BeanRecord, sharesProduct } from './BeanRecord.js';
import type { Beans } from './Beans.js';
import { isInjectable } from './Bindings.js';
import { Creation } from './Creation.js';
import type { Making } from './Recipe.js';
import { beanMethodPoints, constructorPoints, membersToInject } from './injectionPoints.js';
import { destroyMethodsOf, destroyWith, initMethodsOf } from './lifecycle.js';
import { type Steps, descend, runSteps, wait } from './steps.js';

/** Makes one factory's beans, takes them through their life cycle, and destroys them. */
export class BeanCreator {
  allowCircularReferences = false;
  readonly processors: BeanPostProcessor[] = [];
  /** The context's Aware callbacks. */
  makeAware: (bean: unknown) => Steps = () => wait(undefined);
  readonly #beans: Beans;
  readonly #disposals: { readonly record: BeanRecord; readonly destroy: () => Steps }[] = [];
  readonly #prototypesUnderWay = new Map<BeanRecord, number>();

  constructor(beans: Beans) {
    this.#beans = beans;
  }

  /** The bean, which for a FactoryBean is what that makes. */
  *bean(record: BeanRecord, caller: Creation | null, args?: unknown[]): Steps<unknown> {
    const instance = yield* this.instance(record, caller, args);
    if (record.definition.external || !isInstance(FactoryBean, instance)) return instance;
    if (record.production) yield* this.#join(record.production, record, caller);
    if (record.product) return record.product.value;
    const isShared = record.created && sharesProduct(instance);
    const creation = new Creation(record.name, null, caller);
    const production = this.within(creation, () => this.#product(instance, creation));
    if (!isShared) return yield* production;
    record.production = creation;
    try {
      return (record.product = { value: yield* production }).value;
    } finally {
      record.production = null;
    }
  }

  *instance(record: BeanRecord, caller: Creation | null, args?: unknown[]): Steps<unknown> {
    if (record.created) return record.instance;
    if (record.creation) return yield* this.#join(record.creation, record, caller);
    if (record.definition.isPrototype()) return yield* this.#prototype(record, caller, args);
    Assert.state(!this.#beans.destroyed, () => `Bean '${record.name}' cannot be created: its context is closing`);
    const creation = (record.creation = new Creation(record.name, record, caller));
    try {
      return yield* descend(this.within(creation, () => this.#singleton(record, creation, args)));
    } finally {
      record.creation = null;
    }
  }

  /** Runs a creation to its end, adding the bean's name and path to the first failure. */
  *within<T>(creation: Creation, work: (creation: Creation) => Steps<T>): Steps<T> {
    try {
      const result = yield* work(creation);
      creation.finish(null);
      return result;
    } catch (failure) {
      const origin = creation.record?.definition.getResourceDescription();
      const message = `${toError(failure).message}${origin ? `\nDefined by: ${origin}` : ''}${creation.describePath()}`;
      const cause =
        failure instanceof BeanCreationException ? failure : new BeanCreationException(creation.name, message, failure);
      creation.finish({ cause });
      throw cause;
    }
  }

  *#singleton(record: BeanRecord, creation: Creation, args?: unknown[]): Steps<unknown> {
    const bean = yield* this.#make(record, creation, args);
    this.#disposeLater(record, creation.instance, record.definition);
    record.instance = bean;
    record.created = true;
    this.#beans.noteCreated(record);
    return bean;
  }

  *#prototype(record: BeanRecord, caller: Creation | null, args?: unknown[]): Steps<unknown> {
    const count = this.#prototypesUnderWay;
    if (count.get(record) && caller?.chain().some((each) => each.record === record)) throw circle(record, caller);
    if (caller && !record.definition.external) caller.hasPrototype = true;
    count.set(record, (count.get(record) ?? 0) + 1);
    try {
      return yield* descend(
        this.within(new Creation(record.name, record, caller), (creation) => this.#make(record, creation, args)),
      );
    } finally {
      count.set(record, (count.get(record) ?? 1) - 1);
    }
  }

  *#join(creation: Creation, record: BeanRecord, caller: Creation | null): Steps<unknown> {
    if (caller && creation.needs(caller)) {
      if (!this.allowCircularReferences || creation.instance === null) throw circle(record, caller);
      creation.exposed = true;
      return creation.instance;
    }
    if (caller) caller.waitingFor = creation;
    yield* wait(creation.completion());
    return record.instance;
  }

  *#make(record: BeanRecord, creation: Creation, args?: unknown[]): Steps<unknown> {
    const bean = yield* this.assemble(record, creation, args);
    if (!creation.injected) return bean;
    const result = yield* this.initialise(bean, creation, record.definition);
    Assert.state(
      result === bean || !creation.exposed,
      'A BeanPostProcessor replaced it after another bean had been given the original. Make it a parameter of that bean.',
    );
    return result;
  }

  /** Constructs and injects a bean, and leaves its callbacks. */
  *assemble(record: BeanRecord, creation: Creation, args?: unknown[]): Steps<unknown> {
    const { definition } = record;
    for (const name of definition.getDependsOn()) yield* this.#beans.named(name, creation);
    const bean = adapted((yield* this.#instantiate(record, creation, args)) ?? null, record.declaredType);
    if (bean === null || definition.external) return bean;
    creation.instance = bean;
    yield* this.inject(bean, creation);
    if (definition.recipe?.populate) yield* definition.recipe.populate(bean as object, this.#making(creation));
    for (const property of definition.getPropertyValues()) {
      const value = yield* this.#resolveValue(property.getValue(), record, creation);
      this.#beans.wrap(bean as object).setPropertyValue(property.getName(), value);
    }
    creation.injected = true;
    return bean;
  }

  *#instantiate({ definition, declaredType }: BeanRecord, creation: Creation, args?: unknown[]): Steps<unknown> {
    const supplier = definition.getInstanceSupplier();
    if (supplier) return yield* creation.call(supplier);
    const { method, constructorArguments, recipe } = definition;
    if (recipe?.create && !args) {
      const bean = yield* recipe.create(this.#making(creation));
      if (bean) this.#beans.redirectBeanMethods(creation.name, bean);
      return bean;
    }
    if (method) {
      const owner = method.owner === null ? method.site.target : yield* this.#beans.named(method.owner, creation);
      const values = args ?? (yield* this.#beans.resolver.arguments(beanMethodPoints(method.site), creation));
      const bean = yield* creation.call(() => method.invoke.apply(owner, values));
      Assert.state(bean !== undefined, 'Its @Bean method returned nothing. Return the bean, or null for none.');
      return bean;
    }
    Assert.state(declaredType !== null && !isInterface(declaredType), 'Its definition needs a concrete class or a supplier');
    if (!args && isInjectable(declaredType)) {
      return yield* creation.call(() => this.#beans.bindings.construct(declaredType, definition.isSingleton()));
    }
    const given =
      args ??
      (constructorArguments && ((yield* this.#resolveValue(constructorArguments, creation.record, creation)) as unknown[]));
    const values = given ?? (yield* this.#beans.resolver.arguments(constructorPoints(declaredType), creation));
    const bean = yield* creation.call(() => Reflect.construct(declaredType, values) as object);
    this.#beans.redirectBeanMethods(creation.name, bean);
    return bean;
  }

  #making(creation: Creation): Making {
    return { resolve: (value) => this.#resolveValue(value, creation.record, creation), call: (work) => creation.call(work) };
  }

  *#resolveValue(value: unknown, owner: BeanRecord | null, creation: Creation): Steps<unknown> {
    if (value instanceof RuntimeBeanReference) return yield* this.#beans.named(value.getBeanName(), creation);
    if (value instanceof BeanDefinition) {
      const record = new BeanRecord(`(inner bean of ${creation.name})`, value);
      const inner = new Creation(record.name, record, creation);
      const bean = yield* this.within(inner, () => this.#make(record, inner));
      if (owner?.definition.isSingleton()) this.#disposeLater(owner, inner.instance, value);
      return isInstance<FactoryBean>(FactoryBean, bean) ? yield* creation.call<unknown>(() => bean.getObject()) : bean;
    }
    if (![Array, Set, Map].some((type) => value instanceof type)) return value;
    const items: unknown[] = [];
    for (const item of value as Iterable<unknown>) items.push(yield* this.#resolveValue(item, owner, creation));
    return value instanceof Map ? new Map(items as [unknown, unknown][]) : value instanceof Set ? new Set(items) : items;
  }

  *inject(bean: unknown, creation: Creation): Steps {
    for (const { member, isMethod, isSkippable, points } of membersToInject(classOf(bean))) {
      const values = yield* this.#beans.resolver.arguments(points, creation, isSkippable);
      if (values.some((value, index) => value === undefined && !points[index]?.hasDefault)) continue;
      if (isMethod) yield* creation.call(() => callMethod(bean, member, ...values));
      else (bean as Record<string | symbol, unknown>)[member] = values[0];
    }
  }

  *initialise(original: unknown, creation: Creation, definition: BeanDefinition | null): Steps<unknown> {
    if (isInstance(BeanNameAware, original)) yield* creation.call(() => original.setBeanName(creation.name));
    if (isInstance(BeanFactoryAware, original)) yield* creation.call(() => original.setBeanFactory(this.#beans.factory));
    yield* creation.call(() => runSteps(this.makeAware(original)));
    const importer = definition?.importedBy;
    if (importer && isInstance(ImportAware, original)) {
      yield* creation.call(() => original.setImportMetadata(AnnotationMetadata.introspect(importer)));
    }
    const bean = yield* this.#postProcess('postProcessBeforeInitialization', original, creation);
    for (const method of initMethodsOf(bean, classOf(bean), definition)) yield* creation.call(() => callMethod(bean, method));
    return yield* this.#postProcess('postProcessAfterInitialization', bean, creation);
  }

  *#postProcess(hook: keyof BeanPostProcessor, bean: unknown, creation: Creation): Steps<unknown> {
    for (const processor of this.processors) {
      if (!processor[hook]) continue;
      const next = yield* creation.call(() => callMethod(processor, hook, bean, creation.name));
      if (next === null) break;
      bean = next ?? bean;
    }
    return bean;
  }

  *#product(factory: FactoryBean, creation: Creation): Steps<unknown> {
    const product = (yield* creation.call(() => factory.getObject())) ?? null;
    return product === null ? null : yield* this.#postProcess('postProcessAfterInitialization', product, creation);
  }

  #disposeLater(record: BeanRecord, bean: unknown, definition: BeanDefinition): void {
    const methods = bean === null ? [] : destroyMethodsOf(bean, definition);
    if (methods.length > 0) this.#disposals.push({ record, destroy: () => destroyWith(bean, record.name, methods) });
  }

  /** A bean is finished after all that it was given, so this destroys dependants first. */
  *destroyAll(): Steps {
    for (let next = this.#disposals.pop(); next; next = this.#disposals.pop()) yield* next.destroy();
  }
}

function circle(record: BeanRecord, caller: Creation): Error {
  return new BeanCurrentlyInCreationException(
    record.name,
    `it is part of a circular dependency. Break the circle, or inject one side with @Lazy or an ObjectProvider.${caller.describePath(record.name)}`,
  );
}

/** A plain function stands for the functional interface that its bean is declared as. */
function adapted(bean: unknown, type: Class | null): unknown {
  return typeof bean === 'function' && type && isInterface(type) && 'of' in type ? callMethod(type, 'of', bean) : bean;
}
