import { ApplicationContextInitializer } from '../context/ApplicationContextInitializer.js';
import type { ApplicationEvent } from '../context/ApplicationEvent.js';
import { ApplicationListener } from '../context/ApplicationListener.js';
import { AnnotationAwareOrderComparator } from '../context/core/annotation/AnnotationAwareOrderComparator.js';
import type { ConfigurableEnvironment } from '../context/core/env/ConfigurableEnvironment.js';
import { MapPropertySource } from '../context/core/env/MapPropertySource.js';
import { DefaultResourceLoader } from '../context/core/io/DefaultResourceLoader.js';
import type { ResourceLoader } from '../context/core/io/ResourceLoader.js';
import { Assert } from '../lang/Assert.js';
import type { Class } from '../lang/Class.js';
import { Duration } from '../lang/Duration.js';
import type { Lambda } from '../lang/Functions.js';
import { toError } from '../lang/internal/causesOf.js';
import { toMap } from '../lang/internal/collections.js';
import { RequestScope } from '../lang/internal/RequestScope.js';
import { LogFactory } from '../lang/LogFactory.js';
import type { MapLike } from '../lang/MapLike.js';
import { reportSecurity } from '../security/diagnostics/internal/startUp.js';
import type { ApplicationArguments } from './ApplicationArguments.js';
import { becomeWorker } from './cluster/internal/workers.js';
import {
  ApplicationEnvironmentPreparedEvent,
  ApplicationFailedEvent,
  ApplicationReadyEvent,
  ApplicationStartedEvent,
} from './context/event/SpringApplicationEvents.js';
import { propertiesBinder } from './context/properties/internal/propertiesBinder.js';
import { DefaultApplicationArguments } from './DefaultApplicationArguments.js';
import { currentInspector, INSPECTED } from './diagnostics/internal/Inspector.js';
import { loadConfigData } from './internal/config/configData.js';
import { createEnvironment } from './internal/config/createEnvironment.js';
import { applyLogLevels } from './internal/logging.js';
import { callRunners } from './internal/runners.js';
import { closeOnSignal } from './internal/shutdownHook.js';
import { reportFailure } from './internal/startupFailure.js';
import { ServletWebServerApplicationContext } from './web/server/ServletWebServerApplicationContext.js';

const logger = LogFactory.getLog('vernal.boot.SpringApplication');

/** Arguments, one by one or as arrays. */
type Arguments = (string | readonly string[])[];

/**
 * Starts an application: reads its configuration, creates its beans, and opens its port.
 *
 * @example
 * ```ts
 * const context = await SpringApplication.run(App, '--server.port=0');
 * const port = context.getWebServer().getPort();
 * await context.close();
 * ```
 */
export class SpringApplication {
  readonly #sources: Class[];
  readonly #resourceLoader: ResourceLoader | null;
  readonly #initializers: ApplicationContextInitializer[] = [];
  readonly #listeners: ApplicationListener[] = [];
  #defaultProperties = new Map<string, unknown>();
  #additionalProfiles: string[] = [];
  #registerShutdownHook = true;

  constructor(...sources: Class[]);
  /** The loader finds `classpath:` resources, application.properties among them. */
  constructor(resourceLoader: ResourceLoader | null, ...sources: Class[]);
  constructor(...given: (Class | ResourceLoader | null)[]) {
    const [first, ...rest] = given;
    this.#resourceLoader = typeof first === 'object' ? first : null;
    this.#sources = (typeof first === 'object' ? rest : given) as Class[];
    Assert.isTrue(
      this.#sources.length > 0 && this.#sources.every((source) => typeof source === 'function'),
      'SpringApplication needs the class that is marked @SpringBootApplication',
    );
  }

  /** Settles once the server listens and the runners have finished. A failure is logged as one line, and then rejects. */
  static async run(sources: Class | readonly Class[], ...args: Arguments): Promise<ServletWebServerApplicationContext> {
    return new SpringApplication(...[sources].flat()).run(...args);
  }

  /** Values for the properties that nothing else sets. */
  setDefaultProperties(properties: MapLike<unknown>): void {
    this.#defaultProperties = toMap(properties);
  }

  /** Profiles that are active besides, and weaker than, those in `spring.profiles.active`. */
  setAdditionalProfiles(...profiles: string[]): void {
    this.#additionalProfiles = profiles;
  }

  /** Whether SIGTERM and SIGINT close the context and end the process. True by default. */
  setRegisterShutdownHook(register: boolean): void {
    this.#registerShutdownHook = register;
  }

  /** They are given the context, by their order, before it is refreshed. */
  addInitializers(
    ...initializers: Lambda<ApplicationContextInitializer<ServletWebServerApplicationContext>, 'initialize'>[]
  ): void {
    this.#initializers.push(...initializers.map((initializer) => ApplicationContextInitializer.of(initializer)));
  }

  /** They also hear the events that come before there is a context. */
  addListeners(...listeners: (ApplicationListener | ((event: ApplicationEvent) => unknown))[]): void {
    this.#listeners.push(...listeners.map((listener) => ApplicationListener.of(listener)));
  }

  /** Settles once the server listens and the runners have finished. A failure is logged as one line, and then rejects. */
  run(...args: Arguments): Promise<ServletWebServerApplicationContext> {
    const inspector = currentInspector();
    // Whatever a runner leaves in SecurityContextHolder stays in this scope, which no request shares.
    const started = RequestScope.run(() => this.#run([...args.flat(), ...(inspector?.args ?? [])], inspector !== undefined));
    if (!inspector) return started;
    inspector.starting(started);
    return new Promise(() => undefined);
  }

  async #run(args: string[], inspected: boolean): Promise<ServletWebServerApplicationContext> {
    const began = performance.now();
    const timeTaken = (): Duration => Duration.ofMillis(performance.now() - began);
    const undo: (() => void)[] = [];
    let context: ServletWebServerApplicationContext | null = null;
    try {
      const parsed = new DefaultApplicationArguments(...args);
      const environment = createEnvironment(args, this.#defaultProperties);
      loadConfigData(environment, this.#resourceLoader ?? new DefaultResourceLoader(), this.#additionalProfiles);
      await this.#tellListeners(new ApplicationEnvironmentPreparedEvent(this, args, environment));
      if (inspected) environment.getPropertySources().addFirst(new MapPropertySource('inspection', INSPECTED));
      else undo.push(applyLogLevels(environment, parsed.containsOption('debug')));
      const worker = await becomeWorker(environment);
      if (worker) undo.push(() => worker.close());

      context = new ServletWebServerApplicationContext();
      await this.#prepare(context, environment, parsed);
      context.afterClose(() => undo.splice(0).forEach((action) => action()));
      const refreshed = context.refresh();
      if (environment.getProperty('spring.main.register-shutdown-hook', Boolean, this.#registerShutdownHook))
        undo.push(closeOnSignal(context, refreshed));
      await refreshed;
      if (inspected) return context;

      const informative = environment.getProperty('spring.main.log-startup-info', Boolean, true);
      reportSecurity(context.getServletContainer(), informative);
      if (informative) {
        const profiles = environment.getActiveProfiles().join(', ');
        const name = environment.getProperty('spring.application.name') ?? this.#sources[0]?.name;
        logger.info(
          `Started ${name} ${context.describeServer()} in ${timeTaken().toMillis()} ms${profiles && ` (profiles: ${profiles})`}`,
        );
      }
      await context.publishEvent(new ApplicationStartedEvent(this, args, context, timeTaken()));
      await callRunners(context, parsed);
      worker?.ready();
      if (context.isActive()) await context.publishEvent(new ApplicationReadyEvent(this, args, context, timeTaken()));
      return context;
    } catch (thrown) {
      const failure = toError(thrown);
      reportFailure(logger, failure);
      await this.#abandon(context, new ApplicationFailedEvent(this, args, context, failure));
      for (const action of undo.splice(0)) action();
      throw failure;
    }
  }

  async #prepare(
    context: ServletWebServerApplicationContext,
    environment: ConfigurableEnvironment,
    args: ApplicationArguments,
  ): Promise<void> {
    context.setEnvironment(environment);
    context.setId(environment.getProperty('spring.application.name', 'application'));
    if (this.#resourceLoader) context.setResourceLoader(this.#resourceLoader);
    context.setAllowBeanDefinitionOverriding(
      environment.getProperty('spring.main.allow-bean-definition-overriding', Boolean, false),
    );
    context.setAllowCircularReferences(environment.getProperty('spring.main.allow-circular-references', Boolean, false));
    context.getBeanFactory().registerSingleton('springApplicationArguments', args);
    context.addBeanFactoryPostProcessor((factory) => factory.addBeanPostProcessor(propertiesBinder(context)));
    for (const listener of this.#listeners) context.addApplicationListener(listener);
    AnnotationAwareOrderComparator.sort(this.#initializers);
    for (const initializer of this.#initializers) await initializer.initialize(context);
    context.register(...this.#sources);
  }

  async #abandon(context: ServletWebServerApplicationContext | null, event: ApplicationFailedEvent): Promise<void> {
    const tell = (): unknown => (context?.isActive() ? context.publishEvent(event) : this.#tellListeners(event));
    for (const step of [tell, () => context?.close()]) {
      try {
        await step();
      } catch (failure) {
        logger.warn('Cleaning up after the failed start also failed', failure);
      }
    }
  }

  async #tellListeners(event: ApplicationEvent): Promise<void> {
    for (const listener of this.#listeners) {
      if (listener.supportsEventType?.(event.constructor) ?? true) await listener.onApplicationEvent(event);
    }
  }
}
