import { Assert } from '../lang/Assert.js';
import type { Awaitable } from '../lang/Awaitable.js';
import type { Class } from '../lang/Class.js';
import type { Lambda } from '../lang/Functions.js';
import { isPromise } from '../lang/internal/awaitables.js';
import { RequestScope } from '../lang/internal/RequestScope.js';
import type { DispatcherType } from '../servlet/DispatcherType.js';
import type { Filter } from '../servlet/Filter.js';
import type { HttpServletRequest } from '../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../servlet/http/HttpServletResponse.js';
import type { Servlet } from '../servlet/Servlet.js';
import type { ServletContext } from '../servlet/ServletContext.js';
import type { Connector, Exchange } from './connector/connector.js';
import { createConnector } from './connector/createConnector.js';
import { ContainerRequest } from './internal/ContainerRequest.js';
import { ContainerResponse } from './internal/ContainerResponse.js';
import { InFlight } from './internal/InFlight.js';
import { logger } from './internal/logger.js';
import { Refusal } from './internal/Refusal.js';
import { refuse } from './internal/refuse.js';
import type { RegisteredFilter } from './internal/RegisteredFilter.js';
import { RequestCycle } from './internal/RequestCycle.js';
import { containStrayFailures } from './internal/strayFailures.js';
import { TargetReader } from './internal/TargetReader.js';
import { WebApplication } from './internal/WebApplication.js';
import type { ServletContainerOptions } from './ServletContainerOptions.js';

type Initializer = Lambda<{ onStartup(servletContext: ServletContext): Awaitable<unknown> }, 'onStartup'>;

/**
 * Serves one web application. It needs neither Boot nor security, and runs once: after `stop`, make another.
 *
 * @example
 * const container = new ServletContainer({ port: 8080 });
 * container.getServletContext().addServlet('hello', HelloServlet).addMapping('/hello');
 * await container.start();
 */
export class ServletContainer {
  readonly #options: ServletContainerOptions;
  readonly #application: WebApplication;
  readonly #targets: TargetReader;
  readonly #inFlight: InFlight;
  readonly #initializers: Initializer[] = [];
  readonly #afterDeploy: (() => void)[] = [];
  #connector: Connector | null = null;
  #port = -1;
  #open = false;
  #deploying: Promise<void> | undefined;
  #starting: Promise<void> | undefined;
  #draining: Promise<void> | undefined;
  #stopping: Promise<void> | undefined;
  #stopServing: (() => void) | undefined;

  constructor(options: ServletContainerOptions = {}) {
    this.#options = options;
    this.#application = new WebApplication(options);
    this.#targets = new TargetReader(this.#application.getContextPath(), options);
    this.#inFlight = new InFlight(this.#application.limits);
  }

  /** Takes servlets, filters and listeners until the application is deployed. */
  getServletContext(): ServletContext {
    return this.#application;
  }

  /** Initializers are awaited in turn, before any listener, filter or servlet starts. */
  addInitializer(initializer: Initializer): this {
    this.#application.requireStarting();
    this.#initializers.push(initializer);
    return this;
  }

  /** The page for every error that has no other. */
  addErrorPage(path: string): this;
  /** The page for a status given to `sendError`, or for an exception class and its subclasses. */
  addErrorPage(statusOrException: number | Class<Error>, path: string): this;
  addErrorPage(first: string | number | Class<Error>, path = ''): this {
    if (typeof first === 'string') this.#application.errorPages.add(0, first);
    else this.#application.errorPages.add(first, path);
    return this;
  }

  /** Names to try, in order, for a path that ends with a slash and that no servlet is mapped to. */
  addWelcomeFiles(...names: string[]): this {
    for (const name of names)
      Assert.isTrue(/^[^/].*(?<!\/)$/.test(name), `Welcome file "${name}" must not start or end with a slash`);
    this.#application.routes.welcomeFiles.push(...names);
    return this;
  }

  /** Sets the media type of files with an extension, which is given without its dot. */
  addMimeMapping(extension: string, mimeType: string): this {
    this.#application.documentRoot.mimeMappings.set(extension.toLowerCase(), mimeType);
    return this;
  }

  /** Starts the application, once, but opens no port. If it fails, whatever had started is destroyed. */
  async deploy(): Promise<void> {
    Assert.state(this.#draining === undefined, 'This container has been stopped. Make a new one.');
    await (this.#deploying ??= this.#deploy());
  }

  /** Deploys, and listens. If the port cannot be had, the application is stopped. */
  async start(): Promise<void> {
    try {
      await Promise.all([this.deploy(), (this.#starting ??= this.#listen())]);
    } catch (failure) {
      await this.stop();
      throw failure;
    }
  }

  /** -1 while it does not listen. */
  getPort(): number {
    return this.#port;
  }

  /** Such as "node:http"; null before `start`. */
  getConnectorName(): string | null {
    return this.#connector?.name ?? null;
  }

  /** The first half of `stop`: takes no more requests, waits within the grace for those in flight, and closes the port. */
  stopAccepting(): Promise<void> {
    return (this.#draining ??= this.#drain());
  }

  /** Lets requests in flight finish, and then ends filters, servlets, sessions and listeners, each kind in reverse. */
  stop(): Promise<void> {
    return (this.#stopping ??= this.stopAccepting().finally(() => this.#application.stop()));
  }

  /** @internal Serves an exchange, once deployed. It never fails, and what it gives settles when the request has ended. */
  handle(exchange: Exchange): Awaitable<void> {
    try {
      if (!this.#open) return refuse(exchange, 503, 'The server is not taking requests');
      if (this.#inFlight.isFull) throw new Refusal(503, 'Too many requests are under way (twice maxConnections)');
      if (exchange.method === 'CONNECT') return refuse(exchange, 501, 'CONNECT is not served');
      if (exchange.path === '*' && exchange.method === 'OPTIONS') {
        return exchange.send(200, ['Allow', 'GET, HEAD, POST, PUT, DELETE, OPTIONS'], '');
      }
      const target = this.#targets.read(exchange);
      if (target.path === '') return this.#redirectToRoot(exchange);
      const cycle = new RequestCycle(this.#application, exchange, target);
      const work = cycle.run();
      return isPromise(work) ? this.#inFlight.add(cycle, work) : undefined;
    } catch (failure) {
      if (!(failure instanceof Refusal)) {
        logger.error('A request could not be started', failure);
        return exchange.abort();
      }
      logger.debug(() => `A request was refused with ${failure.status}. ${failure.message}`);
      return refuse(exchange, failure.status, failure.message);
    }
  }

  /** @internal What a dispatch to a path within the application would pass. Null for a path that is refused. */
  resolve(path: string, type: DispatcherType): Resolution | null {
    const route = this.#application.routeTo(path);
    if (route === null) return null;
    const { registered } = this.#application.filterMappings.chainFor(type, route.servlet, route.path);
    const filters = registered.map((each) => ({ name: each.getName(), filter: each.instance }));
    const { servletPath, pathInfo } = route;
    return { servletName: route.getServletName(), servlet: route.servlet.instance, servletPath, pathInfo, filters };
  }

  /** @internal The request and response of an exchange, without serving it. Fails with a Refusal. */
  prepare(exchange: Exchange): { request: HttpServletRequest; response: HttpServletResponse } {
    const target = this.#targets.read(exchange);
    const response = new ContainerResponse(exchange);
    const route = this.#application.routes.find(target.path);
    return { request: new ContainerRequest(this.#application, exchange, target, route, response), response };
  }

  /** @internal For diagnostics. */
  getRegisteredFilters(): RegisteredFilter[] {
    return [...this.#application.getFilterRegistrations().values()];
  }

  /** @internal For diagnostics. */
  getErrorPagePaths(): string[] {
    return this.#application.errorPages.paths();
  }

  /** @internal For diagnostics. */
  getEncodedContextPath(): string {
    return this.#application.encodedContextPath;
  }

  /** @internal Runs once all filters are initialised. */
  afterDeploy(action: () => void): void {
    this.#afterDeploy.push(action);
  }

  async #deploy(): Promise<void> {
    try {
      for (const each of this.#initializers)
        await (typeof each === 'function' ? each(this.#application) : each.onStartup(this.#application));
      await this.#application.start();
      for (const action of this.#afterDeploy) action();
    } catch (failure) {
      await this.#application.stop();
      throw failure;
    }
    this.#inFlight.start();
    this.#open = true;
  }

  async #listen(): Promise<void> {
    await this.deploy();
    const { port = 8080, address, maxHeaderSize, sharePort, tls, connector: kind = 'auto' } = this.#options;
    const options = { port, address, maxHeaderSize, sharePort, tls, maxConnections: this.#application.limits.maxConnections };
    const connector = await createConnector(kind, options);
    containStrayFailures();
    this.#stopServing = RequestScope.serving();
    this.#port = await connector.listen(options, (exchange) => void this.handle(exchange));
    this.#connector = connector;
  }

  async #drain(): Promise<void> {
    // Whoever called start or deploy hears of its failure.
    await (this.#starting ?? this.#deploying)?.catch(() => undefined);
    this.#open = false;
    this.#connector?.stopAccepting();
    await this.#inFlight.drain(this.#options.shutdownGrace?.toMillis() ?? 30_000);
    await this.#connector?.close();
    this.#stopServing?.();
    this.#port = -1;
  }

  #redirectToRoot(exchange: Exchange): void {
    const location = `${this.#application.encodedContextPath}/${exchange.query === null ? '' : `?${exchange.query}`}`;
    exchange.sendHead(302, ['Location', location], 0);
  }
}

interface Resolution {
  readonly servletName: string;
  readonly servlet: Servlet;
  readonly servletPath: string;
  readonly pathInfo: string | null;
  readonly filters: readonly { readonly name: string; readonly filter: Filter }[];
}
