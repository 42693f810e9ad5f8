import type { Awaitable } from '../../lang/Awaitable.js';
import type { Class } from '../../lang/Class.js';
import { IllegalStateException } from '../../lang/Exceptions.js';
import { LogFactory } from '../../lang/LogFactory.js';
import { isPromise } from '../../lang/internal/awaitables.js';
import { isAssignable } from '../../lang/internal/interfaces.js';
import type { BeanWrapper } from '../beans/BeanWrapper.js';
import { BeanWrapperImpl } from '../beans/BeanWrapperImpl.js';
import {
  BeanCreationException,
  BeanCurrentlyInCreationException,
  NoSuchBeanDefinitionException,
} from '../beans/factory/BeanExceptions.js';
import { BeanFactory } from '../beans/factory/BeanFactory.js';
import type { BeanDefinition } from '../beans/factory/config/BeanDefinition.js';
import { BeanCreator } from './BeanCreator.js';
import type { BeanRecord } from './BeanRecord.js';
import { BeanRegistry } from './BeanRegistry.js';
import { Bindings } from './Bindings.js';
import { Creation } from './Creation.js';
import { type Candidate, DependencyResolver } from './DependencyResolver.js';
import { asyncSingletons, isAsyncMethod } from './startOrder.js';
import { type Steps, runSteps, wait } from './steps.js';

/** The working parts of one bean factory. */
export class Beans {
  readonly registry = new BeanRegistry();
  readonly bindings = new Bindings(this);
  readonly creator = new BeanCreator(this);
  readonly resolver = new DependencyResolver(this);
  /** For each configuration, the bean names of its `@Bean` methods. */
  readonly beanMethods = new Map<string, Map<string | symbol, string>>();
  parent: Beans | null = null;
  destroyed = false;
  /** Whether the post-processors are in place, so that any bean may be created. */
  isConfigured = false;
  /** Gives the BeanWrapper that sets a definition's property values. */
  wrap: (bean: object) => BeanWrapper = (bean) => new BeanWrapperImpl(bean);
  /** Work that synchronous callers left running. Null unless a refresh will wait for it. */
  pending: Promise<unknown>[] | null = null;
  /** Types whose beans have been listed, so that one which turns up later has been missed. */
  readonly #listed = new Set<Class>();

  constructor(readonly factory: BeanFactory) {}

  register(name: string, definition: BeanDefinition): BeanRecord {
    const record = this.registry.add(name, definition);
    this.bindings.bind(record);
    return record;
  }

  freeName(base: string): string {
    let name = base;
    for (let count = 2; name === '' || this.registry.find(name); count++) name = `${base}#${count}`;
    return name;
  }

  locate(name: string): Candidate | null {
    const record = this.registry.find(name);
    return record ? { beans: this, record } : (this.parent?.locate(this.registry.canonical(name)) ?? null);
  }

  *named(name: string, caller: Creation | null, args?: unknown[]): Steps<unknown> {
    const wantsFactory = name.startsWith(BeanFactory.FACTORY_BEAN_PREFIX);
    const found = this.locate(wantsFactory ? name.slice(1) : name);
    if (found)
      return yield* wantsFactory
        ? found.beans.creator.instance(found.record, caller)
        : found.beans.obtain(found.record, caller, args);
    if (this.bindings.isForeign(name)) return yield* wait(this.bindings.resolve(name));
    throw new NoSuchBeanDefinitionException(name);
  }

  *obtain(record: BeanRecord, caller: Creation | null, args?: unknown[]): Steps<unknown> {
    const { lookup } = Creation;
    let bean: unknown;
    if (lookup?.caller !== caller || record.created) bean = yield* this.creator.bean(record, caller, args);
    else {
      lookup.waitsFor = record.name;
      const result = runSteps(this.creator.bean(record, caller, args));
      bean = (isPromise(result) ? this.#lendToBuilder(record, caller, result) : null) ?? (yield* wait(result));
    }
    return record.created && !record.isFactory && !this.destroyed ? this.bindings.get(record) : bean;
  }

  /**
   * A builder such as HttpSecurity only wires up the beans that it finds. So it may have one whose init method turned out
   * to be asynchronous, and the refresh waits for that method before it goes on.
   */
  #lendToBuilder({ creation }: BeanRecord, caller: Creation | null, work: Promise<unknown>): unknown {
    if (!creation?.injected || !this.pending || !caller?.chain().some((each) => each.hasPrototype)) return null;
    creation.exposed = true;
    creation.detach();
    caller.waitingFor = null;
    this.leaveRunning(work);
    return creation.instance;
  }

  /** Runs a lookup for a caller that cannot wait. */
  now<T>(lookUp: (caller: Creation | null) => Steps<T>): T {
    const caller = Creation.current();
    const outer = Creation.lookup;
    const lookup = (Creation.lookup = { caller, waitsFor: null as string | null });
    let result: Awaitable<T>;
    try {
      result = runSteps(lookUp(caller));
    } finally {
      Creation.lookup = outer;
    }
    if (!isPromise(result)) return result;
    this.leaveRunning(result);
    caller?.waitingFor?.detach();
    const slow = lookup.waitsFor ?? 'an Inversify binding';
    throw new BeanCreationException(
      slow,
      'its creation is asynchronous, but it was looked up by code that cannot wait. ' +
        (caller
          ? `Add @DependsOn('${slow}') to '${caller.chain()[0]?.name ?? ''}', or make it a parameter there.${caller.describePath(slow)}`
          : 'Use "await getBeanAsync(...)", or await refresh() first.'),
    );
  }

  leaveRunning(work: Promise<unknown>): void {
    const { pending } = this;
    pending?.push(work);
    work.catch((failure: unknown) => {
      if (!pending)
        LogFactory.getLog('vernal.context.beans.factory').error('A bean failed after its caller had moved on', failure);
    });
  }

  *awaitPending(): Steps {
    for (let next = this.pending?.shift(); next; next = this.pending?.shift()) yield* wait(next);
  }

  /** Creates the beans that may turn out to be a `type`, unless they need one that is still being made. */
  *reveal(type: Class, caller: Creation | null, { untyped = false, subtypes = false }): Steps {
    const broader = (record: BeanRecord): boolean => record.declaredType !== null && isAssignable(record.declaredType, type);
    const records = [...this.registry.opaque, ...(subtypes ? this.registry.all().filter(broader) : [])];
    for (const record of records) {
      const owner = this.registry.find(record.definition.method?.owner ?? '');
      if (record.created || record.creation || owner?.creation || record.blockedBy?.finished === false) continue;
      if (record.definition.isPrototype() || (record.isUntyped && !untyped)) continue;
      try {
        yield* this.creator.instance(record, caller);
      } catch (failure) {
        const blocker =
          failure instanceof BeanCurrentlyInCreationException && this.registry.find(failure.getBeanName())?.creation;
        if (!blocker) throw failure;
        record.blockedBy = blocker;
      }
      if (subtypes && record.matches(type) && !record.isUntyped) return;
    }
    if (!subtypes) this.noteListed(type);
  }

  noteListed(type: Class): void {
    if (type !== Object && this.registry.opaque.size > 0) this.#listed.add(type);
  }

  noteCreated(record: BeanRecord): void {
    this.registry.index(record);
    this.bindings.bindTypes(record);
    const missed = record.isUntyped && [...this.#listed].find((type) => record.matches(type));
    if (!missed) return;
    throw new IllegalStateException(
      `It has the type ${missed.name}, but was passed over when those were looked for, since its method does not say so. Give the method ` +
        `a return type, or write @Bean({ type: ${missed.name} }) where it is async, returns a union, or the compiler emits no ` +
        'decorator metadata (tsx, esbuild).',
    );
  }

  /** Makes a configuration's calls to its own `@Bean` methods give the managed beans. */
  redirectBeanMethods(name: string, configuration: object): void {
    for (const [member, beanName] of this.beanMethods.get(name) ?? []) {
      const value = (...given: unknown[]): unknown => {
        const record = this.registry.find(beanName);
        const args = given.length > 0 && !given.includes(null) ? given : undefined;
        const lookUp = (caller: Creation | null): Steps<unknown> =>
          this.named(record?.isFactory ? `&${beanName}` : beanName, caller, args);
        return record && isAsyncMethod(record) ? this.later(lookUp) : this.now(lookUp);
      };
      Object.defineProperty(configuration, member, { value, writable: true, configurable: true });
    }
  }

  /** Runs a lookup for a caller that awaits it. */
  async later<T>(lookUp: (caller: Creation | null) => Steps<T>): Promise<T> {
    return runSteps(this.#afterAsyncSingletons(lookUp, Creation.current()));
  }

  /** A hook that asks for a bean ahead of its turn must not get it ahead of those that it could not wait for. */
  *#afterAsyncSingletons<T>(lookUp: (caller: Creation | null) => Steps<T>, caller: Creation | null): Steps<T> {
    if (!caller && this.pending && this.isConfigured)
      for (const record of asyncSingletons(this)) yield* this.creator.instance(record, null);
    return yield* lookUp(caller);
  }
}
