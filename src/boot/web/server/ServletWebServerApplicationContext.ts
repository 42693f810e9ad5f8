import { ServletContainer } from '../../../container/ServletContainer.js';
import type { ServletContainerOptions } from '../../../container/ServletContainerOptions.js';
import { MapPropertySource } from '../../../context/core/env/MapPropertySource.js';
import type { Resource } from '../../../context/core/io/Resource.js';
import { Assert } from '../../../lang/Assert.js';
import { AnnotationConfigWebApplicationContext } from '../../../web/context/support/AnnotationConfigWebApplicationContext.js';
import { WebApplicationContext } from '../../../web/context/WebApplicationContext.js';
import { upperLayers } from '../../../xml/internal/ClassTable.js';
import type { ErrorPage } from '../error/ErrorPage.js';
import { ErrorPageRegistrar } from '../error/ErrorPageRegistrar.js';
import { initializersOf } from '../servlet/internal/initializers.js';
import { configureServletContext } from './internal/configureServletContext.js';
import { registerForwardedHeaders } from './internal/forwardedHeaders.js';
import { serverOptions, urlOf } from './internal/serverProperties.js';
import { WebServer } from './WebServer.js';
import { WebServerInitializedEvent } from './WebServerInitializedEvent.js';

/**
 * The context that `SpringApplication.run` gives. Once its singletons exist, it registers those that are servlets, filters and
 * listeners, and opens the port. Closing it finishes the requests in flight, and destroys servlets and filters, then beans.
 */
export class ServletWebServerApplicationContext extends AnnotationConfigWebApplicationContext {
  #container: ServletContainer | null = null;
  #options: ServletContainerOptions = {};
  #afterClose: (() => void) | null = null;
  readonly #server = new EmbeddedServer(() => this.#container?.getPort() ?? -1);

  getWebServer(): WebServer {
    return this.#server;
  }

  /** @internal For mocks and tools, which reach the container without a socket. */
  getServletContainer(): ServletContainer {
    Assert.state(this.#container !== null, 'The context has no container until it is refreshed');
    return this.#container;
  }

  /** @internal Where the server listens, for the log. */
  describeServer(): string {
    const container = this.getServletContainer();
    const port = container.getPort();
    return port < 0 ? 'with no open port' : `at ${urlOf(this.#options, port)} on ${container.getConnectorName()}`;
  }

  /** @internal */
  afterClose(action: () => void): void {
    this.#afterClose = action;
  }

  protected override async prepareRefresh(): Promise<void> {
    this.#options = serverOptions(this.getEnvironment(), this);
    this.#container = new ServletContainer({ ...this.#options, port: Math.max(0, this.#options.port ?? 0) });
    const servletContext = this.#container.getServletContext();
    configureServletContext(this.getEnvironment(), servletContext);
    servletContext.setAttribute(WebApplicationContext.ROOT_WEB_APPLICATION_CONTEXT_ATTRIBUTE, this);
    this.setServletContext(servletContext);
    upperLayers.set(this, async () => ({ boot: await import('../../index.js') }));
    await super.prepareRefresh();
  }

  protected override async finishRefresh(): Promise<void> {
    const container = this.getServletContainer();
    const addErrorPages = (...pages: ErrorPage[]): void => pages.forEach((page) => addErrorPage(container, page));
    for (const registrar of this.getBeanProvider(ErrorPageRegistrar).orderedStream())
      await registrar.registerErrorPages({ addErrorPages });
    container.addInitializer((servletContext) => registerForwardedHeaders(this, servletContext));
    for (const initializer of await initializersOf(this.getDefaultListableBeanFactory())) container.addInitializer(initializer);
    await ((this.#options.port ?? 0) < 0 ? container.deploy() : container.start());
    const ports = new Map([['local.server.port', container.getPort()]]);
    this.getEnvironment().getPropertySources().addFirst(new MapPropertySource('server.ports', ports));
    await this.publishEvent(new WebServerInitializedEvent(this.#server, this));
    await super.finishRefresh();
  }

  protected override async destroyBeans(): Promise<void> {
    try {
      await this.#container?.stop();
    } finally {
      await super.destroyBeans();
    }
  }

  protected override async onClose(): Promise<void> {
    await super.onClose();
    this.#afterClose?.();
  }

  /** There is no document root, so a location without a prefix is on the class path. */
  protected override getResourceByPath(path: string): Resource {
    return this.getResource(`classpath:${path}`);
  }
}

class EmbeddedServer extends WebServer {
  readonly #port: () => number;

  constructor(port: () => number) {
    super();
    this.#port = port;
  }

  getPort(): number {
    return this.#port();
  }
}

function addErrorPage(container: ServletContainer, page: ErrorPage): void {
  const exception = page.getException();
  if (exception !== null) container.addErrorPage(exception, page.getPath());
  else if (page.isGlobal()) container.addErrorPage(page.getPath());
  else container.addErrorPage(page.getStatusCode(), page.getPath());
}
