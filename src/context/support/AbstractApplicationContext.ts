import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import type { Class } from '../../lang/Class.js';
import { IllegalStateException } from '../../lang/Exceptions.js';
import type { Lambda } from '../../lang/Functions.js';
import { Implements } from '../../lang/Implements.js';
import { callMethod } from '../../lang/internal/objects.js';
import type { Log } from '../../lang/Log.js';
import { LogFactory } from '../../lang/LogFactory.js';
import { andThen, inTurn, isPromise, tryCatch } from '../../lang/internal/awaitables.js';
import { toError } from '../../lang/internal/causesOf.js';
import { describeType, isInstance } from '../../lang/internal/interfaces.js';
import type { ApplicationContext } from '../ApplicationContext.js';
import { ApplicationEvent } from '../ApplicationEvent.js';
import { ApplicationListener } from '../ApplicationListener.js';
import { ConfigurableApplicationContext } from '../ConfigurableApplicationContext.js';
import { connect } from '../internal/connect.js';
import type { MessageSource } from '../MessageSource.js';
import { PayloadApplicationEvent } from '../PayloadApplicationEvent.js';
import type { BeanFactory } from '../beans/factory/BeanFactory.js';
import type { ObjectProvider } from '../beans/factory/ObjectProvider.js';
import type { AutowireCapableBeanFactory } from '../beans/factory/config/AutowireCapableBeanFactory.js';
import { BeanFactoryPostProcessor } from '../beans/factory/config/BeanFactoryPostProcessor.js';
import type { ConfigurableListableBeanFactory } from '../beans/factory/config/ConfigurableListableBeanFactory.js';
import { BeanDefinitionRegistryPostProcessor } from '../beans/factory/support/BeanDefinitionRegistryPostProcessor.js';
import { DefaultListableBeanFactory } from '../beans/factory/support/DefaultListableBeanFactory.js';
import type { Annotation } from '../core/annotation/Annotation.js';
import { ConfigurableEnvironment } from '../core/env/ConfigurableEnvironment.js';
import { StandardEnvironment } from '../core/env/StandardEnvironment.js';
import { DefaultResourceLoader } from '../core/io/DefaultResourceLoader.js';
import { ContextClosedEvent } from '../event/ContextClosedEvent.js';
import { ContextRefreshedEvent } from '../event/ContextRefreshedEvent.js';
import { ConfigurationReader } from '../internal/ConfigurationReader.js';
import { Creation } from '../internal/Creation.js';
import { Listeners } from '../internal/Listeners.js';
import {
  createSingletons,
  notifySingletons,
  postProcessDefinitions,
  registerPostProcessors,
} from '../internal/postProcessing.js';
import { callStack } from '../internal/scanning.js';
import { type Steps, runSteps, wait } from '../internal/steps.js';
import { AbstractMessageSource } from './AbstractMessageSource.js';
import { StaticMessageSource } from './StaticMessageSource.js';

const MESSAGE_SOURCE = 'messageSource';

/** A context's life: its refresh, events and closing. Each protected hook may be `async`. */
@Implements(ConfigurableApplicationContext)
export abstract class AbstractApplicationContext extends DefaultResourceLoader implements ConfigurableApplicationContext {
  static readonly MESSAGE_SOURCE_BEAN_NAME: string = MESSAGE_SOURCE;

  protected readonly logger: Log = LogFactory.getLog(this.constructor);
  readonly #factory = new DefaultListableBeanFactory();
  readonly #listeners = new Listeners(this.#factory.beans, this);
  readonly #processors: BeanFactoryPostProcessor[] = [];
  readonly #startedAt = callStack();
  #id = this.constructor.name;
  #displayName: string | null = null;
  #parent: ApplicationContext | null = null;
  #environment: ConfigurableEnvironment | null = null;
  #messages: MessageSource | null = null;
  #earlyEvents: ApplicationEvent[] | null = [];
  #startupDate = 0;
  #active = false;
  #hasSingletons = false;
  #refreshing: Promise<void> | null = null;
  #closing: Promise<void> | null = null;

  constructor(parent: ApplicationContext | null = null) {
    super();
    this.#adopt(parent);
  }

  async refresh(): Promise<void> {
    Assert.state(
      this.#startupDate === 0 && !this.#closing,
      `${this.getDisplayName()} can be refreshed only once. Make a new context.`,
    );
    this.#startupDate = Date.now();
    this.#active = true;
    const work = runSteps(this.#refresh());
    if (isPromise(work)) await (this.#refreshing = work);
  }

  *#refresh(): Steps {
    const factory = this.#factory;
    const { beans } = factory;
    beans.pending = [];
    try {
      yield* wait(this.prepareRefresh());
      yield* wait(this.prepareBeanFactory(factory));
      yield* wait(this.postProcessBeanFactory(factory));
      yield* wait(this.invokeBeanFactoryPostProcessors(factory));
      yield* wait(this.registerBeanPostProcessors(factory));
      yield* wait(this.initMessageSource());
      yield* wait(this.onRefresh());
      yield* wait(this.registerListeners());
      yield* wait(this.finishBeanFactoryInitialization(factory));
      this.#hasSingletons = true;
      yield* wait(this.finishRefresh());
      yield* beans.awaitPending();
    } catch (failure) {
      if (beans.pending.length > 0) yield* wait(Promise.allSettled(beans.pending));
      yield* wait(this.destroyBeans());
      yield* wait(this.cancelRefresh(toError(failure)));
      throw failure;
    } finally {
      beans.pending = null;
    }
  }

  protected prepareRefresh(): Awaitable<void> {
    return this.initPropertySources();
  }

  /** Adds property sources before anything reads them. Does nothing by default. */
  protected initPropertySources(): Awaitable<void> {}

  protected prepareBeanFactory(beanFactory: ConfigurableListableBeanFactory): Awaitable<void> {
    connect(this.#factory.beans, this);
    if (!beanFactory.containsLocalBean('environment')) beanFactory.registerSingleton('environment', this.getEnvironment());
  }

  /** Runs before configurations are read. Does nothing by default. */
  protected postProcessBeanFactory(_beanFactory: ConfigurableListableBeanFactory): Awaitable<void> {}

  /** Reads the configurations, and runs the BeanFactoryPostProcessors. */
  protected invokeBeanFactoryPostProcessors(_beanFactory: ConfigurableListableBeanFactory): Awaitable<void> {
    const reader = new ConfigurationReader(this.#factory, this, this.#startedAt);
    return runSteps(postProcessDefinitions(this.#factory, reader, this.#processors));
  }

  protected registerBeanPostProcessors(_beanFactory: ConfigurableListableBeanFactory): Awaitable<void> {
    return runSteps(registerPostProcessors(this.#factory));
  }

  /** Uses the bean named `messageSource`, if there is one, and the parent's messages after it. */
  protected initMessageSource(): Awaitable<void> {
    if (!this.#factory.containsLocalBean(MESSAGE_SOURCE))
      this.#factory.registerSingleton(MESSAGE_SOURCE, new StaticMessageSource());
    return andThen(runSteps(this.#factory.beans.named(MESSAGE_SOURCE, null)), (source) => {
      if (source instanceof AbstractMessageSource && !source.getParentMessageSource())
        source.setParentMessageSource(this.#parent);
      this.#messages = source as MessageSource;
    });
  }

  /** Runs before the ordinary singletons are created. Does nothing by default. */
  protected onRefresh(): Awaitable<void> {}

  protected registerListeners(): Awaitable<void> {
    const early = this.#earlyEvents ?? [];
    this.#earlyEvents = null;
    this.#listeners.addBeans();
    return inTurn(early, (event) => this.#listeners.multicast(event));
  }

  protected finishBeanFactoryInitialization(_beanFactory: ConfigurableListableBeanFactory): Awaitable<void> {
    const { beans } = this.#factory;
    return andThen(runSteps(createSingletons(beans)), () => {
      this.#listeners.addBeans();
      this.#listeners.addMethods();
      return runSteps(notifySingletons(beans));
    });
  }

  protected finishRefresh(): Awaitable<void> {
    return this.publishEvent(new ContextRefreshedEvent(this));
  }

  /** Runs when the refresh has failed and its beans are destroyed. */
  protected cancelRefresh(_failure: Error): Awaitable<void> {
    this.#active = false;
  }

  close(): Promise<void> {
    // Code that the refresh is waiting for cannot wait for the refresh in turn.
    const refreshing = this.#hasSingletons || Creation.current() ? null : this.#refreshing?.catch(() => undefined);
    return (this.#closing ??= Promise.resolve(refreshing).then(() => (this.#active ? this.doClose() : undefined)));
  }

  protected async doClose(): Promise<void> {
    try {
      await this.publishEvent(new ContextClosedEvent(this));
    } catch (failure) {
      this.logger.warn('A listener for ContextClosedEvent failed', failure);
    }
    try {
      await this.destroyBeans();
      await this.onClose();
    } finally {
      this.#active = false;
    }
  }

  protected destroyBeans(): Awaitable<void> {
    const { beans } = this.#factory;
    beans.destroyed = true;
    return andThen(runSteps(beans.creator.destroyAll()), () =>
      tryCatch(
        () => beans.bindings.close(),
        (failure) => this.logger.warn('An Inversify binding failed to deactivate', failure),
      ),
    );
  }

  /** Runs after the beans are destroyed. Does nothing by default. */
  protected onClose(): Awaitable<void> {}

  isActive(): boolean {
    return this.#active;
  }

  isClosed(): boolean {
    return this.#closing !== null;
  }

  publishEvent(event: object): Awaitable<void> {
    Assert.notNull(event, 'An event must not be null');
    const wrapped = event instanceof ApplicationEvent ? event : new PayloadApplicationEvent(this, event);
    this.#earlyEvents?.push(wrapped);
    const result = andThen(this.#earlyEvents ? undefined : this.#listeners.multicast(wrapped), () =>
      this.#parent?.publishEvent(event),
    );
    // A publisher that forgets to await must not end the process, nor lose the failure.
    if (isPromise(result))
      result.catch((failure: unknown) => this.logger.warn(`A listener for ${describeType(event)} failed`, failure));
    return result;
  }

  addApplicationListener<E extends ApplicationEvent>(listener: ApplicationListener<E> | ((event: E) => unknown)): void {
    this.#listeners.add(listener, ApplicationListener.of(listener));
  }

  removeApplicationListener(listener: object): void {
    this.#listeners.remove(listener);
  }

  addBeanFactoryPostProcessor(processor: Lambda<BeanFactoryPostProcessor, 'postProcessBeanFactory'>): void {
    this.#processors.push(
      isInstance(BeanDefinitionRegistryPostProcessor, processor)
        ? (processor as BeanFactoryPostProcessor)
        : BeanFactoryPostProcessor.of(processor),
    );
  }

  getId(): string {
    return this.#id;
  }

  setId(id: string): void {
    this.#id = id;
  }

  getDisplayName(): string {
    return this.#displayName ?? this.#id;
  }

  setDisplayName(displayName: string): void {
    this.#displayName = displayName;
  }

  getStartupDate(): number {
    return this.#startupDate;
  }

  getParent(): ApplicationContext | null {
    return this.#parent;
  }

  /** The parent's properties and profiles are added to this context's. */
  setParent(parent: ApplicationContext | null): void {
    this.#adopt(parent);
    if (this.#environment) this.#inheritEnvironment(this.#environment);
  }

  #adopt(parent: ApplicationContext | null): void {
    Assert.isTrue(
      parent === null || parent instanceof AbstractApplicationContext,
      'A parent context must extend AbstractApplicationContext',
    );
    this.#factory.setParentBeanFactory(parent && parent.#factory);
    this.#parent = parent;
  }

  #inheritEnvironment(environment: ConfigurableEnvironment): ConfigurableEnvironment {
    const inherited = this.#parent?.getEnvironment();
    if (isInstance(ConfigurableEnvironment, inherited)) environment.merge(inherited);
    return environment;
  }

  getEnvironment(): ConfigurableEnvironment {
    return (this.#environment ??= this.#inheritEnvironment(this.createEnvironment()));
  }

  setEnvironment(environment: ConfigurableEnvironment): void {
    this.#environment = environment;
  }

  protected createEnvironment(): ConfigurableEnvironment {
    return new StandardEnvironment();
  }

  getMessage(code: string, args: readonly unknown[] | null, locale: Intl.Locale | null): string;
  getMessage(
    code: string,
    args: readonly unknown[] | null,
    defaultMessage: string | null,
    locale: Intl.Locale | null,
  ): string | null;
  getMessage(...given: unknown[]): unknown {
    Assert.state(this.#messages !== null, 'Messages are available once the context is refreshed');
    return callMethod(this.#messages, 'getMessage', ...given);
  }

  getBeanFactory(): DefaultListableBeanFactory {
    return this.#factory;
  }

  getAutowireCapableBeanFactory(): AutowireCapableBeanFactory {
    return this.#factory;
  }

  getParentBeanFactory(): BeanFactory | null {
    return this.#parent;
  }

  get #live(): DefaultListableBeanFactory {
    if (this.#active) return this.#factory;
    const state =
      this.#startupDate === 0
        ? 'has not been refreshed. Await refresh() first.'
        : this.#closing
          ? 'is closed'
          : 'failed to start';
    throw new IllegalStateException(`${this.getDisplayName()} ${state}`);
  }

  getBean<T>(name: string, requiredType: Class<T>): T;
  getBean(name: string, ...args: unknown[]): unknown;
  getBean<T>(requiredType: Class<T>, ...args: unknown[]): T;
  getBean(wanted: string | Class, ...args: unknown[]): unknown {
    return this.#live.getBean(wanted as string, ...args);
  }

  getBeanAsync<T>(name: string, requiredType: Class<T>): Promise<T>;
  getBeanAsync(name: string): Promise<unknown>;
  getBeanAsync<T>(requiredType: Class<T>): Promise<T>;
  async getBeanAsync(...given: unknown[]): Promise<unknown> {
    return await callMethod(this.#live, 'getBeanAsync', ...given);
  }

  getBeanProvider<T>(requiredType: Class<T>): ObjectProvider<T> {
    return this.#live.getBeanProvider(requiredType);
  }

  containsBean(name: string): boolean {
    return this.#factory.containsBean(name);
  }

  containsLocalBean(name: string): boolean {
    return this.#factory.containsLocalBean(name);
  }

  isSingleton(name: string): boolean {
    return this.#live.isSingleton(name);
  }

  isPrototype(name: string): boolean {
    return this.#live.isPrototype(name);
  }

  isTypeMatch(name: string, type: Class): boolean {
    return this.#live.isTypeMatch(name, type);
  }

  getType(name: string, allowFactoryBeanInit?: boolean): Class | null {
    return this.#live.getType(name, allowFactoryBeanInit);
  }

  getAliases(name: string): string[] {
    return this.#factory.getAliases(name);
  }

  containsBeanDefinition(name: string): boolean {
    return this.#factory.containsBeanDefinition(name);
  }

  getBeanDefinitionCount(): number {
    return this.#factory.getBeanDefinitionCount();
  }

  getBeanDefinitionNames(): string[] {
    return this.#factory.getBeanDefinitionNames();
  }

  getBeanNamesForType(type: Class, includeNonSingletons?: boolean, allowEagerInit?: boolean): string[] {
    return this.#live.getBeanNamesForType(type, includeNonSingletons, allowEagerInit);
  }

  getBeansOfType<T>(type: Class<T>, includeNonSingletons?: boolean, allowEagerInit?: boolean): Map<string, T> {
    return this.#live.getBeansOfType(type, includeNonSingletons, allowEagerInit);
  }

  getBeanNamesForAnnotation(annotation: Annotation): string[] {
    return this.#live.getBeanNamesForAnnotation(annotation);
  }

  getBeansWithAnnotation(annotation: Annotation): Map<string, unknown> {
    return this.#live.getBeansWithAnnotation(annotation);
  }

  findAnnotationOnBean<A extends object>(name: string, annotation: Annotation<A>): A | null {
    return this.#live.findAnnotationOnBean(name, annotation);
  }
}
