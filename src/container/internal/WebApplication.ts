import { Assert } from '../../lang/Assert.js';
import type { Awaitable } from '../../lang/Awaitable.js';
import type { Class } from '../../lang/Class.js';
import type { Lambda } from '../../lang/Functions.js';
import { isClass } from '../../lang/internal/interfaces.js';
import type { InputStream } from '../../lang/io/InputStream.js';
import { Filter } from '../../servlet/Filter.js';
import type { FilterConfig } from '../../servlet/FilterConfig.js';
import { labelFilter } from '../../servlet/internal/describeFilter.js';
import { initialise } from '../../servlet/internal/initialise.js';
import { Servlet } from '../../servlet/Servlet.js';
import { ServletContext } from '../../servlet/ServletContext.js';
import { ServletContextAttributeEvent } from '../../servlet/ServletContextAttributeEvent.js';
import { ServletContextEvent } from '../../servlet/ServletContextEvent.js';
import type { ServletContainerOptions } from '../ServletContainerOptions.js';
import { DefaultServlet } from './DefaultServlet.js';
import { BodyMemory } from './BodyMemory.js';
import { Dispatcher } from './Dispatcher.js';
import { DocumentRoot } from './DocumentRoot.js';
import { ErrorPages } from './ErrorPages.js';
import { FilterMappings } from './FilterMappings.js';
import { Limits } from './Limits.js';
import { Listeners, announceChange, guarded } from './Listeners.js';
import { logger } from './logger.js';
import { canonicalPath, encodePath } from './paths.js';
import { Refusal } from './Refusal.js';
import { RegisteredFilter } from './RegisteredFilter.js';
import { RegisteredServlet } from './RegisteredServlet.js';
import { type Route, Routes } from './Routes.js';
import { SessionCookie } from './SessionCookie.js';
import { Sessions } from './Sessions.js';

/** The order in which things are ended. Within a stage, the last to start is the first to end. */
const STAGES = ['filters', 'servlets', 'sessions', 'listeners'] as const;

const instantiate = <T>(given: T | Class<T>): T => (isClass(given) ? new (given as unknown as new () => T)() : (given as T));

/** The ServletContext: what an application has registered, and its life from start to stop. */
export class WebApplication extends ServletContext {
  readonly limits: Limits;
  readonly bodyMemory: BodyMemory;
  readonly encodedContextPath: string;
  readonly documentRoot: DocumentRoot;
  readonly sessions: Sessions;
  readonly listeners = new Listeners();
  readonly errorPages = new ErrorPages();
  readonly filterMappings = new FilterMappings();
  readonly routes = new Routes((path) => this.documentRoot.find(path)?.stats.isFile() ?? false);
  readonly sessionCookie = new SessionCookie(() => this.requireStarting());
  readonly #contextPath: string;
  readonly #displayName: string | null;
  readonly #parameters = new Map<string, string>();
  readonly #attributes = new Map<string, unknown>();
  readonly #servlets = new Map<string, RegisteredServlet>();
  readonly #filters = new Map<string, RegisteredFilter>();
  readonly #endings: { stage: (typeof STAGES)[number]; owner: object; end: () => Awaitable<void> }[] = [];
  #starting = true;

  constructor(options: ServletContainerOptions) {
    super();
    this.#contextPath = options.contextPath === '/' ? '' : (options.contextPath ?? '');
    Assert.isTrue(
      /^(\/(?!\.\.?(\/|$))[^/\\]+)*$/.test(this.#contextPath),
      `The context path "${this.#contextPath}" must start with a slash, and not end with one, as "/shop" does`,
    );
    this.encodedContextPath = encodePath(this.#contextPath);
    this.#displayName = options.displayName ?? null;
    this.limits = new Limits(options);
    this.bodyMemory = new BodyMemory(this.limits.maxBodyMemory);
    this.documentRoot = new DocumentRoot(options.documentRoot);
    this.sessions = new Sessions(this, this.listeners, this.limits);
    if (options.sessionTimeout) this.sessions.timeout = Math.ceil(options.sessionTimeout.toMillis() / 1000);
  }

  async start(): Promise<void> {
    const event = new ServletContextEvent(this);
    for (const listener of this.listeners.context) {
      await listener.contextInitialized?.(event);
      this.onStop('listeners', listener, () => listener.contextDestroyed?.(event));
    }
    if (!this.#servlets.has('default')) this.addServlet('default', new DefaultServlet(this.documentRoot));
    this.#servlets.get('default')?.addMapping('/');
    // A session cookie that cannot be written is better found now than at the first login.
    this.sessionCookie.format('', this.encodedContextPath, false);
    this.#starting = false;
    this.sessions.start();
    this.onStop('sessions', this.sessions, () => this.sessions.stop());
    for (const filter of this.#filters.values()) {
      await initialise<FilterConfig>(filter.instance, filter);
      this.onStop('filters', filter.instance, () => filter.instance.destroy?.());
    }
    const eager = [...this.#servlets.values()].filter((servlet) => servlet.loadOnStartup >= 0);
    for (const servlet of eager.sort((a, b) => a.loadOnStartup - b.loadOnStartup)) await servlet.load();
  }

  onStop(stage: (typeof STAGES)[number], owner: object, end: () => Awaitable<void>): void {
    this.#endings.unshift({ stage, owner, end });
  }

  /** Ends all that has started, whatever fails. */
  async stop(): Promise<void> {
    const endings = this.#endings.splice(0).sort((a, b) => STAGES.indexOf(a.stage) - STAGES.indexOf(b.stage));
    for (const { owner, end } of endings) await guarded(owner, end);
  }

  requireStarting(): void {
    Assert.state(this.#starting, 'The application has started, so its setup cannot change. Do this in an initializer.');
  }

  /** Null for a path that cannot be decoded, or that leaves the application. */
  routeTo(rawPath: string): Route | null {
    try {
      return this.routes.find(canonicalPath(rawPath));
    } catch (failure) {
      if (failure instanceof Refusal) return null;
      throw failure;
    }
  }

  getContextPath(): string {
    return this.#contextPath;
  }

  getMimeType(file: string): string | null {
    return this.documentRoot.mimeTypeOf(file);
  }

  getResourceAsStream(path: string): InputStream | null {
    return this.documentRoot.open(path);
  }

  getRealPath(path: string): string | null {
    return this.documentRoot.realPath(path);
  }

  getRequestDispatcher(target: string): Dispatcher | null {
    Assert.isTrue(target.startsWith('/'), 'A path that is given to the ServletContext must start with a slash');
    const mark = target.indexOf('?');
    const raw = mark < 0 ? target : target.slice(0, mark);
    const route = this.routeTo(raw);
    if (route === null) return null;
    const contextPath = this.encodedContextPath;
    const query = mark < 0 ? null : target.slice(mark + 1);
    return new Dispatcher(this.filterMappings, route.servlet, { contextPath, requestUri: contextPath + raw, query, route });
  }

  getNamedDispatcher(name: string): Dispatcher | null {
    const servlet = this.#servlets.get(name);
    return servlet ? new Dispatcher(this.filterMappings, servlet, null) : null;
  }

  log(message: string, failure?: unknown): void {
    if (failure === undefined) logger.info(message);
    else logger.error(message, failure);
  }

  getServerInfo(): string {
    return 'Vernal';
  }

  getInitParameter(name: string): string | null {
    return this.#parameters.get(name) ?? null;
  }

  getInitParameterNames(): string[] {
    return [...this.#parameters.keys()];
  }

  setInitParameter(name: string, value: string): boolean {
    this.requireStarting();
    if (this.#parameters.has(name)) return false;
    this.#parameters.set(name, value);
    return true;
  }

  getAttribute<T = unknown>(name: string): T | null {
    return (this.#attributes.get(name) as T | undefined) ?? null;
  }

  getAttributeNames(): string[] {
    return [...this.#attributes.keys()];
  }

  setAttribute(name: string, value: unknown): void {
    const old = this.#attributes.get(name);
    if (value == null) this.#attributes.delete(name);
    else this.#attributes.set(name, value);
    announceChange(
      this.listeners.contextAttribute,
      old,
      value,
      (subject) => new ServletContextAttributeEvent(this, name, subject),
    );
  }

  removeAttribute(name: string): void {
    this.setAttribute(name, null);
  }

  getServletContextName(): string | null {
    return this.#displayName;
  }

  addServlet(name: string, given: Servlet | Class<Servlet>): RegisteredServlet {
    this.#requireFree('servlet', name, this.#servlets);
    const servlet = instantiate(given);
    Assert.isInstanceOf(Servlet, servlet, `Servlet '${name}' must extend HttpServlet, or have the methods of Servlet`);
    const registered = new RegisteredServlet(this, name, servlet);
    this.#servlets.set(name, registered);
    return registered;
  }

  getServletRegistration(name: string): RegisteredServlet | null {
    return this.#servlets.get(name) ?? null;
  }

  getServletRegistrations(): Map<string, RegisteredServlet> {
    return new Map(this.#servlets);
  }

  addFilter(name: string, given: Lambda<Filter, 'doFilter'> | Class<Filter>): RegisteredFilter {
    this.#requireFree('filter', name, this.#filters);
    const registered = new RegisteredFilter(this, name, Filter.of(instantiate<Lambda<Filter, 'doFilter'>>(given)));
    labelFilter(registered.instance, name);
    this.#filters.set(name, registered);
    return registered;
  }

  getFilterRegistration(name: string): RegisteredFilter | null {
    return this.#filters.get(name) ?? null;
  }

  getFilterRegistrations(): Map<string, RegisteredFilter> {
    return new Map(this.#filters);
  }

  getSessionCookieConfig(): SessionCookie {
    return this.sessionCookie;
  }

  addListener(listener: object): void {
    this.requireStarting();
    this.listeners.add(instantiate(listener));
  }

  getSessionTimeout(): number {
    return Math.ceil(this.sessions.timeout / 60);
  }

  setSessionTimeout(minutes: number): void {
    this.requireStarting();
    this.sessions.timeout = minutes * 60;
  }

  #requireFree(kind: string, name: string, taken: ReadonlyMap<string, unknown>): void {
    this.requireStarting();
    Assert.hasText(name, `A ${kind} needs a name`);
    Assert.state(!taken.has(name), `There is already a ${kind} named '${name}'. Give this one another name.`);
  }
}
