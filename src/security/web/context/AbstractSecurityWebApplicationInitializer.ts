import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Class } from '../../../lang/Class.js';
import { Implements } from '../../../lang/Implements.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import { describeType } from '../../../lang/internal/interfaces.js';
import { DispatcherType } from '../../../servlet/DispatcherType.js';
import type { Filter } from '../../../servlet/Filter.js';
import type { ServletContext } from '../../../servlet/ServletContext.js';
import { ContextLoaderListener } from '../../../web/context/ContextLoaderListener.js';
import { AnnotationConfigWebApplicationContext } from '../../../web/context/support/AnnotationConfigWebApplicationContext.js';
import { DelegatingFilterProxy } from '../../../web/filter/DelegatingFilterProxy.js';
import { WebApplicationInitializer } from '../../../web/WebApplicationInitializer.js';
import { HttpSessionEventPublisher } from '../session/HttpSessionEventPublisher.js';

/** Without Boot: puts the bean `springSecurityFilterChain` in front of every request. Extend it, and give it to the container. */
@Implements(WebApplicationInitializer)
export abstract class AbstractSecurityWebApplicationInitializer implements WebApplicationInitializer {
  static readonly DEFAULT_FILTER_NAME = 'springSecurityFilterChain';
  readonly #configurationClasses: Class[];

  /** Given configuration classes, it also makes the root context from them. */
  protected constructor(...configurationClasses: Class[]) {
    this.#configurationClasses = configurationClasses;
  }

  async onStartup(servletContext: ServletContext): Promise<void> {
    await this.beforeSpringSecurityFilterChain(servletContext);
    if (this.#configurationClasses.length > 0) {
      const root = new AnnotationConfigWebApplicationContext();
      root.register(...this.#configurationClasses);
      servletContext.addListener(new ContextLoaderListener(root));
    }
    if (requireSync(this.enableHttpSessionEventPublisher(), this, 'enableHttpSessionEventPublisher')) {
      servletContext.addListener(new HttpSessionEventPublisher());
    }
    const name = AbstractSecurityWebApplicationInitializer.DEFAULT_FILTER_NAME;
    const proxy = new DelegatingFilterProxy(name);
    const suffix = this.getDispatcherWebApplicationContextSuffix();
    if (suffix !== null) proxy.setContextAttribute(`org.springframework.web.servlet.FrameworkServlet.CONTEXT.${suffix}`);
    this.#register(servletContext, name, proxy, false);
    await this.afterSpringSecurityFilterChain(servletContext);
  }

  /** Whether sessions' starts and ends become application events, as limits on concurrent sessions need. False by default. */
  protected enableHttpSessionEventPublisher(): boolean {
    return false;
  }

  /** Adds filters ahead of those that the deployment declares. Each is named after its class. */
  protected insertFilters(servletContext: ServletContext, ...filters: Filter[]): void {
    this.#registerAll(servletContext, filters, false);
  }

  /** Adds filters after those that the deployment declares. */
  protected appendFilters(servletContext: ServletContext, ...filters: Filter[]): void {
    this.#registerAll(servletContext, filters, true);
  }

  /** The name of the servlet whose context holds the security beans; null, the default, for the root context. */
  protected getDispatcherWebApplicationContextSuffix(): string | null {
    return null;
  }

  protected beforeSpringSecurityFilterChain(_servletContext: ServletContext): Awaitable<void> {}

  protected afterSpringSecurityFilterChain(_servletContext: ServletContext): Awaitable<void> {}

  /** All of them by default. */
  protected getSecurityDispatcherTypes(): Iterable<DispatcherType> {
    return DispatcherType.values();
  }

  protected isAsyncSecuritySupported(): boolean {
    return true;
  }

  #registerAll(servletContext: ServletContext, filters: Filter[], last: boolean): void {
    Assert.notEmpty(filters, 'At least one filter must be given');
    Assert.noNullElements(filters, 'A filter cannot be null');
    for (const filter of filters)
      this.#register(
        servletContext,
        describeType(filter).replace(/^./, (first) => first.toLowerCase()),
        filter,
        last,
      );
  }

  #register(servletContext: ServletContext, name: string, filter: Filter, last: boolean): void {
    const registration = servletContext.addFilter(name, filter);
    registration.setAsyncSupported(this.isAsyncSecuritySupported());
    registration.addMappingForUrlPatterns(this.getSecurityDispatcherTypes(), last, '/*');
  }
}
