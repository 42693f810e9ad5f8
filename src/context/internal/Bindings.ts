import { Container, ContainerModule, type ContainerModuleLoadOptions, type Newable, type ServiceIdentifier } from 'inversify';
import type { Awaitable } from '../../lang/Awaitable.js';
import type { Class } from '../../lang/Class.js';
import { isPromise, tryFinally } from '../../lang/internal/awaitables.js';
import { toError } from '../../lang/internal/causesOf.js';
import { isAssignable } from '../../lang/internal/interfaces.js';
import { callMethod, classOf, lineageOf } from '../../lang/internal/objects.js';
import { BeanDefinitionOverrideException } from '../beans/factory/BeanExceptions.js';
import { BeanDefinition } from '../beans/factory/config/BeanDefinition.js';
import { type BeanRecord, defaultBeanName } from './BeanRecord.js';
import type { Beans } from './Beans.js';
import { Creation } from './Creation.js';
import { type Steps, runSteps, wait } from './steps.js';

const INJECTABLE = '@inversifyjs/core/classIsInjectableFlagReflectKey';
const CLASS_METADATA = '@inversifyjs/core/classMetadataReflectKey';

interface InversifyMetadata {
  readonly constructorArguments: readonly ({ readonly value?: unknown } | undefined)[];
  readonly properties: ReadonlyMap<unknown, { readonly value?: unknown }>;
}

export const isInjectable = (type: Class): boolean => Reflect.getOwnMetadata(INJECTABLE, type) === true;
export const isContainerModule = (value: unknown): value is ContainerModule => value instanceof ContainerModule;

/** The Inversify container of one factory. Each bean is bound under its name, and under its types once users' bindings may ask. */
export class Bindings {
  readonly #beans: Beans;
  #container: Container | undefined;
  /** Whether each name is bound as a singleton. */
  readonly #names = new Map<string, boolean>();
  readonly #types = new Map<Class, Set<string>>();
  readonly #interfaces = new Set<Class>();
  /** Identifiers that modules have bound. */
  readonly #foreign = new Set<unknown>();
  /** Beans for which Inversify may still be holding a promise. */
  readonly #promised = new WeakSet<BeanRecord>();
  #isShared = false;

  constructor(beans: Beans) {
    this.#beans = beans;
  }

  get isOpen(): boolean {
    return this.#container !== undefined;
  }

  // Made at first use, since a container's parent is fixed from the start.
  get #own(): Container {
    if (!this.#container) {
      const { parent, registry } = this.#beans;
      this.#container = new Container(parent ? { parent: parent.bindings.#own } : {});
      for (const record of registry.all()) this.bind(record);
    }
    return this.#container;
  }

  /** The container, for users' own bindings. */
  share(): Container {
    const container = this.#own;
    if (!this.#isShared) {
      this.#isShared = true;
      this.#beans.parent?.bindings.share();
      for (const record of this.#beans.registry.all()) this.bindTypes(record);
    }
    return container;
  }

  bind(record: BeanRecord): void {
    if (!this.#container || this.#foreign.has(record.name)) return;
    const { name } = record;
    this.unbind(name);
    const binding = this.#container.bind(name).toDynamicValue(() => {
      const bean = runSteps(this.#beans.creator.bean(record, Creation.current()));
      if (isPromise(bean)) this.#promised.add(record);
      return bean;
    });
    if (isCached(record)) binding.inSingletonScope();
    this.#names.set(name, isCached(record));
    for (const alias of this.#beans.registry.aliasesOf(name)) this.bindAlias(name, alias);
    this.bindTypes(record);
  }

  bindAlias(name: string, alias: string): void {
    if (!this.#container) return;
    this.unbind(alias);
    this.#container.bind(alias).toService(name);
    this.#names.set(alias, false);
  }

  unbind(name: string): void {
    if (this.#names.delete(name)) this.#own.unbind(name);
  }

  /** The finished singleton, as Inversify gives it. */
  get(record: BeanRecord): unknown {
    const container = this.#own;
    if (this.#promised.has(record)) return record.instance;
    if (this.#names.get(record.name) === false) this.bind(record);
    return container.get(record.name);
  }

  bindTypes(record: BeanRecord): void {
    if (!this.#isShared) return;
    const classes = [record.declaredType, record.type].flatMap((type) => (type ? (lineageOf(type) as Class[]) : []));
    const interfaces = [...this.#interfaces].filter((type) => record.matches(type));
    for (const type of [...classes, ...interfaces]) this.#bindType(type, record);
  }

  #bindType(type: Class, { name, definition }: BeanRecord): void {
    const names = this.#types.get(type) ?? new Set<string>();
    if (names.has(name) || this.#foreign.has(type) || !definition.isAutowireCandidate()) return;
    this.#types.set(type, names.add(name));
    this.#own
      .bind(type as Newable)
      .toDynamicValue(() => runSteps(this.#beans.named(name, Creation.current())))
      .when((asked) => (asked.name ?? name) === name && this.#beans.registry.find(name)?.matches(type) === true);
  }

  /** Binds the interfaces that an `@injectable` class asks for, which no class's ancestry shows. */
  #serve(type: Class): void {
    const metadata = Reflect.getOwnMetadata(CLASS_METADATA, type) as InversifyMetadata | undefined;
    for (const element of [...(metadata?.constructorArguments ?? []), ...(metadata?.properties.values() ?? [])]) {
      if (typeof element?.value !== 'function') continue;
      const provided = this.#beans.resolver.provided(element.value);
      const id = element.value as Newable;
      if (provided !== undefined && !this.#own.isCurrentBound(id)) this.#own.bind(id).toConstantValue(provided);
      this.#bindInterface(element.value);
    }
  }

  #bindInterface(type: Class): void {
    if (Object.hasOwn(type, Symbol.hasInstance)) this.#interfaces.add(type);
    for (const record of this.#beans.registry.ofType(type)) this.#bindType(type, record);
    if (this.#beans.parent) this.#beans.parent.bindings.#bindInterface(type);
  }

  /** Has Inversify construct and inject one of its own classes. */
  construct(type: Class, singleton: boolean): unknown {
    const id = Symbol(type.name);
    const container = this.share();
    this.#serve(type);
    const binding = container.bind(id).to(type as Newable);
    if (singleton) binding.inSingletonScope();
    return tryFinally(
      () => this.resolve(id),
      () => singleton || container.unbind(id),
    );
  }

  /** Whether Inversify has a binding that is none of our beans. */
  isForeign(id: string | symbol | Class): boolean {
    const isOurs = typeof id === 'string' ? this.#beans.locate(id) !== null : this.#types.has(id as Class);
    const isUsed = this.#isShared || this.#beans.parent?.bindings.isForeign(id) === true;
    return isUsed && !isOurs && this.#own.isBound(id as ServiceIdentifier);
  }

  /**
   * At once if the binding allows, and otherwise as a promise. Inversify's `get` would start an asynchronous binding and drop its
   * promise, so this calls `getAsync`, on a binding of our own that sees the value as soon as there is one.
   */
  resolve(wanted: string | symbol | Class, index?: number): unknown {
    const id = wanted as ServiceIdentifier;
    const container = this.#own;
    const [probe, mark] = [Symbol('probe'), Symbol('mark')];
    const pick = (value: unknown): unknown => (index === undefined ? value : (value as unknown[])[index]);
    const found: unknown[] = [];
    // The mark is resolved next, unless the binding throws.
    let threw = true;
    container.bind(mark).toDynamicValue(() => (threw = false));
    const binding = container.bind(probe) as {
      toResolvedValue(factory: (value: unknown) => unknown, wanted: unknown[]): unknown;
    };
    binding.toResolvedValue(
      (value) => found.push(pick(value)),
      [index === undefined ? id : { serviceIdentifier: id, isMultiple: true }, mark],
    );
    const resolved = container.getAsync(probe);
    for (const each of [probe, mark]) container.unbind(each);
    if (found.length > 0) return found[0];
    if (!threw) return resolved.then(() => found[0]);
    if (Creation.lookup === null) {
      return resolved.catch(async (failure: unknown) => {
        // Nothing has run yet. The binding may be one that refuses a parent, such as ours.
        if (!toError(failure).message.startsWith('No bindings found')) throw failure;
        return pick(await (index === undefined ? container.getAsync(id) : container.getAllAsync(id)));
      });
    }
    // A caller that cannot wait has no way to the failure inside the promise.
    resolved.catch(() => undefined);
    return pick(index === undefined ? container.get(id) : container.getAll(id));
  }

  /** Loads a module, and defines a bean for each of its bindings so that lookups by type find them. */
  *load(module: ContainerModule): Steps {
    const container = this.share();
    const bound = new Map<ServiceIdentifier, (Class | null)[]>();
    let loading: unknown;
    const watching = new ContainerModule((options) => {
      loading = module.load({ ...options, bind: this.#watch(options.bind, bound) });
    });
    container.load(watching);
    yield* wait(loading);
    for (const [id, types] of bound) {
      for (const type of types) if (type) this.#serve(type);
      if (container.isCurrentBound(id))
        types.forEach((type, index) => this.#define(id, type, types.length > 1 ? index : undefined));
    }
  }

  #watch(bind: ContainerModuleLoadOptions['bind'], bound: Map<ServiceIdentifier, (Class | null)[]>): typeof bind {
    return (id) => {
      if (typeof id === 'string' && this.#beans.registry.find(id)) {
        throw new BeanDefinitionOverrideException(`A ContainerModule binds '${id}', which is the name of a bean. Rename one.`);
      }
      if (this.#types.delete(id as Class)) this.#own.unbind(id);
      this.#foreign.add(id);
      const types = bound.get(id) ?? [];
      bound.set(id, types);
      return new Proxy(bind(id), {
        get:
          (syntax, method) =>
          (given: unknown, ...more: unknown[]) => {
            const made =
              method === 'to' ? (given as Class) : method === 'toConstantValue' && given != null ? classOf(given) : null;
            types.push(
              made && (typeof id !== 'function' || isAssignable(id, made)) ? made : typeof id === 'function' ? id : null,
            );
            return callMethod(syntax, method, given, ...more);
          },
      });
    };
  }

  #define(id: ServiceIdentifier, type: Class | null, index: number | undefined): void {
    const base = typeof id === 'function' ? defaultBeanName(id) : typeof id === 'symbol' ? (id.description ?? 'binding') : id;
    const definition = new BeanDefinition(type, () => this.resolve(id, index));
    definition.external = true;
    // The binding's own scope decides whether the instance is shared.
    definition.setScope(BeanDefinition.SCOPE_PROTOTYPE);
    definition.setResourceDescription('an Inversify ContainerModule');
    const name = index === undefined ? base : `${base}#${index}`;
    this.#beans.register(name === id ? name : this.#beans.freeName(name), definition);
  }

  /** Runs the deactivations of users' bindings. */
  close(): Awaitable<void> {
    return this.#isShared ? this.#own.unbindAllAsync() : undefined;
  }
}

const isCached = (record: BeanRecord): boolean => record.definition.isSingleton() && !record.isFactory;
