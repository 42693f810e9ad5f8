import { Assert } from '../../../lang/Assert.js';
import type { Class } from '../../../lang/Class.js';
import { describeType, hasMethodsOf } from '../../../lang/internal/interfaces.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import { type Customizing, customize, refusePromise } from '../internal/customize.js';
import { type PostProcessing, postProcessWith } from '../internal/postProcessWith.js';
import { ObjectPostProcessor } from '../ObjectPostProcessor.js';
import { AbstractSecurityBuilder } from './AbstractSecurityBuilder.js';
import type { SecurityBuilder } from './SecurityBuilder.js';
import { SecurityConfigurer } from './SecurityConfigurer.js';
import { SecurityConfigurerAdapter } from './SecurityConfigurerAdapter.js';

const logger = LogFactory.getLog('vernal.security.config.annotation.AbstractConfiguredSecurityBuilder');

/** A builder that configurers shape. It runs `beforeInit`, each `init`, `beforeConfigure`, each `configure`, then `performBuild`. */
export abstract class AbstractConfiguredSecurityBuilder<O, B extends SecurityBuilder<O>> extends AbstractSecurityBuilder<O> {
  readonly #configurers = new Map<unknown, SecurityConfigurer<O, B>[]>();
  readonly #sharedObjects = new Map<Class, unknown>();
  readonly #allowSameType: boolean;
  #postProcessor: ObjectPostProcessor;
  #phase: 'unbuilt' | 'initializing' | 'configuring' = 'unbuilt';
  #toInitialize: SecurityConfigurer<O, B>[] = [];

  /** Unless configurers of the same class are allowed, a later one replaces an earlier. */
  protected constructor(objectPostProcessor: PostProcessing, allowConfigurersOfSameType = false) {
    super();
    this.#postProcessor = ObjectPostProcessor.of(objectPostProcessor);
    this.#allowSameType = allowConfigurersOfSameType;
  }

  /** The object, built now if need be. If building fails, the failure is logged and the answer is null. */
  getOrBuild(): O | null {
    if (this.#phase !== 'unbuilt') return this.getObject();
    try {
      return this.build();
    } catch (failure) {
      logger.debug(`${describeType(this)} could not be built`, failure);
      return null;
    }
  }

  /** Adds a configurer, and gives it back. */
  apply<C extends SecurityConfigurer<O, B>>(configurer: C): C {
    this.#add(configurer);
    return configurer;
  }

  /** Adds a configurer and customizes it. */
  with<C extends SecurityConfigurerAdapter<O, B>>(configurer: C, customizer?: Customizing<C>): B {
    Assert.isInstanceOf(SecurityConfigurerAdapter, configurer, 'with() takes an instance of a configurer');
    this.#add(configurer);
    customize(configurer, customizer);
    return this.#self;
  }

  /** Offers an object to all configurers. */
  setSharedObject<C>(sharedType: Class<C>, object: C): void {
    this.#sharedObjects.set(sharedType, object);
  }

  /** What was set under exactly this type. */
  getSharedObject<C>(sharedType: Class<C>): C | null {
    return (this.#sharedObjects.get(sharedType) ?? null) as C | null;
  }

  getSharedObjects(): ReadonlyMap<Class, unknown> {
    return new Map(this.#sharedObjects);
  }

  /** Those of exactly this class. */
  getConfigurers<C extends object>(type: Class<C>): C[] {
    return [...(this.#configurers.get(type) ?? [])] as C[];
  }

  removeConfigurers<C extends object>(type: Class<C>): C[] {
    const removed = this.#configurers.get(type) ?? [];
    this.#configurers.delete(type);
    return removed as C[];
  }

  getConfigurer<C extends object>(type: Class<C>): C | null {
    const found = this.#configurers.get(type) ?? [];
    Assert.state(
      found.length < 2,
      () => `There are ${found.length} configurers of the class ${type.name}. Use getConfigurers().`,
    );
    return (found[0] ?? null) as C | null;
  }

  removeConfigurer<C extends object>(type: Class<C>): C | null {
    const removed = this.getConfigurer(type);
    this.#configurers.delete(type);
    return removed;
  }

  /** Replaces the post-processor, for configurers added from now on. */
  objectPostProcessor(objectPostProcessor: PostProcessing): B {
    this.#postProcessor = ObjectPostProcessor.of(objectPostProcessor);
    return this.#self;
  }

  protected postProcess<P>(object: P): P {
    return postProcessWith(this.#postProcessor, object);
  }

  protected doBuild(): O {
    this.#phase = 'initializing';
    refusePromise(this.beforeInit(), `${describeType(this)}.beforeInit()`);
    this.#toInitialize = this.#all();
    // The list grows when one configurer's init adds another.
    for (const configurer of this.#toInitialize) {
      if (this.#all().includes(configurer)) refusePromise(configurer.init(this.#self), `${describeType(configurer)}.init()`);
    }
    this.#phase = 'configuring';
    refusePromise(this.beforeConfigure(), `${describeType(this)}.beforeConfigure()`);
    for (const configurer of this.#all())
      refusePromise(configurer.configure(this.#self), `${describeType(configurer)}.configure()`);
    return this.performBuild();
  }

  protected beforeInit(): void {}

  protected beforeConfigure(): void {}

  protected abstract performBuild(): O;

  get #self(): B {
    return this as unknown as B;
  }

  #all(): SecurityConfigurer<O, B>[] {
    return [...this.#configurers.values()].flat();
  }

  #add(configurer: SecurityConfigurer<O, B>): void {
    Assert.isTrue(hasMethodsOf(SecurityConfigurer, configurer), 'A configurer must be an object with init() and configure()');
    Assert.state(
      this.#phase !== 'configuring',
      () =>
        `${describeType(configurer)} came too late for this ${describeType(this)}. Add it before build(), or in a configurer's init().`,
    );
    if (configurer instanceof SecurityConfigurerAdapter) {
      configurer.addObjectPostProcessor(this.#postProcessor);
      configurer.setBuilder(this.#self);
    }
    // Object literals all have the class Object, yet each is a kind of its own, as Java's anonymous classes are.
    const kind = configurer.constructor === Object ? configurer : configurer.constructor;
    this.#configurers.set(kind, [...((this.#allowSameType && this.#configurers.get(kind)) || []), configurer]);
    if (this.#phase === 'initializing') this.#toInitialize.push(configurer);
  }
}
