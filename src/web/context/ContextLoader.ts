import { ApplicationContextInitializer } from '../../context/ApplicationContextInitializer.js';
import type { ApplicationContext } from '../../context/ApplicationContext.js';
import { ConfigurableApplicationContext } from '../../context/ConfigurableApplicationContext.js';
import { AnnotationAwareOrderComparator } from '../../context/core/annotation/AnnotationAwareOrderComparator.js';
import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import { IllegalStateException } from '../../lang/Exceptions.js';
import type { Lambda } from '../../lang/Functions.js';
import { toError } from '../../lang/internal/causesOf.js';
import type { ServletContext } from '../../servlet/ServletContext.js';
import { ConfigurableWebApplicationContext } from './ConfigurableWebApplicationContext.js';
import { ConfigurableWebEnvironment } from './ConfigurableWebEnvironment.js';
import { WebApplicationContext } from './WebApplicationContext.js';
import { contextFactories } from './internal/contextFactories.js';

const ROOT = WebApplicationContext.ROOT_WEB_APPLICATION_CONTEXT_ATTRIBUTE;

/** Starts a web application's root context, publishes it on the ServletContext, and closes it. */
export class ContextLoader {
  static readonly CONTEXT_ID_PARAM = 'contextId';
  static readonly CONFIG_LOCATION_PARAM = 'contextConfigLocation';
  static readonly CONTEXT_CLASS_PARAM = 'contextClass';

  readonly #initializers: ApplicationContextInitializer[] = [];
  #context: WebApplicationContext | null;

  /** A context that is not yet active is refreshed. Without one, override `createWebApplicationContext`. */
  constructor(context: WebApplicationContext | null = null) {
    this.#context = context;
  }

  /** They run, by their order, before the refresh. */
  setContextInitializers(...initializers: Lambda<ApplicationContextInitializer, 'initialize'>[]): void {
    this.#initializers.push(...initializers.map((initializer) => ApplicationContextInitializer.of(initializer)));
  }

  /** A failure is also left in the root attribute, for whoever looks the context up later. */
  async initWebApplicationContext(servletContext: ServletContext): Promise<WebApplicationContext> {
    Assert.state(
      servletContext.getAttribute(ROOT) === null,
      'There already is a root WebApplicationContext. Use one ContextLoaderListener, and none with SpringApplication.',
    );
    try {
      const context = (this.#context ??= await this.createWebApplicationContext(servletContext));
      if (context instanceof ConfigurableWebApplicationContext && !context.isActive()) {
        if (context.getParent() === null) context.setParent(await this.loadParentContext(servletContext));
        await this.configureAndRefreshWebApplicationContext(context, servletContext);
      }
      servletContext.setAttribute(ROOT, context);
      return context;
    } catch (failure) {
      servletContext.setAttribute(ROOT, toError(failure));
      throw failure;
    }
  }

  /** Called when the constructor was given no context. Under a web.xml it follows the context-params; elsewhere it is an error. */
  protected createWebApplicationContext(servletContext: ServletContext): Awaitable<WebApplicationContext> {
    const create = contextFactories.get(servletContext);
    if (create) return create((name) => servletContext.getInitParameter(name), 'applicationContext');
    throw new IllegalStateException(
      `${this.constructor.name} has no context to start. Pass a WebApplicationContext to its constructor.`,
    );
  }

  /** None by default. */
  protected loadParentContext(_servletContext: ServletContext): Awaitable<ApplicationContext | null> {
    return null;
  }

  protected async configureAndRefreshWebApplicationContext(
    context: ConfigurableWebApplicationContext,
    servletContext: ServletContext,
  ): Promise<void> {
    const id = servletContext.getInitParameter(ContextLoader.CONTEXT_ID_PARAM);
    if (id !== null) context.setId(id);
    context.setServletContext(servletContext);
    const environment = context.getEnvironment();
    if (environment instanceof ConfigurableWebEnvironment) environment.initPropertySources(servletContext, null);
    await this.customizeContext(servletContext, context);
    await context.refresh();
  }

  /** Runs the context initializers. */
  protected async customizeContext(_servletContext: ServletContext, context: ConfigurableWebApplicationContext): Promise<void> {
    AnnotationAwareOrderComparator.sort(this.#initializers);
    for (const initializer of this.#initializers) await initializer.initialize(context);
  }

  async closeWebApplicationContext(servletContext: ServletContext): Promise<void> {
    try {
      if (this.#context instanceof ConfigurableApplicationContext) await this.#context.close();
    } finally {
      servletContext.removeAttribute(ROOT);
    }
  }
}
