import { WebApplication } from '../../../container/internal/WebApplication.js';
import { DefaultResourceLoader } from '../../../context/core/io/DefaultResourceLoader.js';
import type { Resource } from '../../../context/core/io/Resource.js';
import type { ResourceLoader } from '../../../context/core/io/ResourceLoader.js';
import { Assert } from '../../../lang/Assert.js';
import type { Class } from '../../../lang/Class.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import type { InputStream } from '../../../lang/io/InputStream.js';
import type { Filter } from '../../../servlet/Filter.js';
import type { FilterRegistration } from '../../../servlet/FilterRegistration.js';
import type { RequestDispatcher } from '../../../servlet/RequestDispatcher.js';
import type { Servlet } from '../../../servlet/Servlet.js';
import { ServletContext } from '../../../servlet/ServletContext.js';
import type { ServletRegistration } from '../../../servlet/ServletRegistration.js';
import type { SessionCookieConfig } from '../../../servlet/SessionCookieConfig.js';
import { AttributeHolder } from './internal/AttributeHolder.js';
import { mockDispatcher } from './internal/mockDispatcher.js';

/** A ServletContext with no server. Servlets, filters and listeners can be registered with it, but are never started. */
@Implements(ServletContext)
export class MockServletContext extends AttributeHolder implements ServletContext {
  readonly #basePath: string;
  readonly #loader: ResourceLoader;
  readonly #parameters = new Map<string, string>();
  #registry: ServletContext | undefined;
  #contextPath = '';

  /** Resources are looked up under the base path, by default on the class path. */
  constructor(resourceLoader?: ResourceLoader);
  constructor(resourceBasePath: string, resourceLoader?: ResourceLoader);
  constructor(first: string | ResourceLoader = '', loader?: ResourceLoader) {
    super();
    this.#basePath = typeof first === 'string' ? first : '';
    this.#loader = (typeof first === 'string' ? loader : first) ?? new DefaultResourceLoader();
  }

  get #real(): ServletContext {
    return (this.#registry ??= new WebApplication({}));
  }

  getContextPath(): string {
    return this.#contextPath;
  }

  setContextPath(contextPath: string): void {
    this.#contextPath = contextPath;
  }

  getMimeType(file: string): string | null {
    return this.#real.getMimeType(file);
  }

  getResourceAsStream(path: string): InputStream | null {
    return this.#resource(path)?.getInputStream() ?? null;
  }

  getRealPath(path: string): string | null {
    return this.#resource(path)?.getFile() ?? null;
  }

  /** Its forwards and includes are only noted on the response. */
  getRequestDispatcher(path: string): RequestDispatcher {
    Assert.isTrue(path.startsWith('/'), 'A path that is given to the ServletContext must start with a slash');
    return mockDispatcher(path);
  }

  getNamedDispatcher(name: string): RequestDispatcher | null {
    return name === 'default' || this.getServletRegistration(name) ? mockDispatcher(name) : null;
  }

  log(message: string, failure?: unknown): void {
    this.#real.log(message, failure);
  }

  getServerInfo(): string {
    return 'MockServletContext';
  }

  getServletContextName(): string {
    return 'MockServletContext';
  }

  getInitParameter(name: string): string | null {
    return this.#parameters.get(name) ?? null;
  }

  getInitParameterNames(): string[] {
    return [...this.#parameters.keys()];
  }

  setInitParameter(name: string, value: string): boolean {
    if (this.#parameters.has(name)) return false;
    this.addInitParameter(name, value);
    return true;
  }

  /** Replaces an earlier value, unlike `setInitParameter`. */
  addInitParameter(name: string, value: string): void {
    this.#parameters.set(name, value);
  }

  addServlet(name: string, servlet: Servlet | Class<Servlet>): ServletRegistration.Dynamic {
    return this.#real.addServlet(name, servlet);
  }

  getServletRegistration(name: string): ServletRegistration | null {
    return this.#real.getServletRegistration(name);
  }

  getServletRegistrations(): Map<string, ServletRegistration> {
    return this.#real.getServletRegistrations();
  }

  addFilter(name: string, filter: Lambda<Filter, 'doFilter'> | Class<Filter>): FilterRegistration.Dynamic {
    return this.#real.addFilter(name, filter);
  }

  getFilterRegistration(name: string): FilterRegistration | null {
    return this.#real.getFilterRegistration(name);
  }

  getFilterRegistrations(): Map<string, FilterRegistration> {
    return this.#real.getFilterRegistrations();
  }

  getSessionCookieConfig(): SessionCookieConfig {
    return this.#real.getSessionCookieConfig();
  }

  addListener(listener: object): void {
    this.#real.addListener(listener);
  }

  getSessionTimeout(): number {
    return this.#real.getSessionTimeout();
  }

  setSessionTimeout(minutes: number): void {
    this.#real.setSessionTimeout(minutes);
  }

  #resource(path: string): Resource | null {
    const resource = this.#loader.getResource(this.#basePath + (path.startsWith('/') ? path : `/${path}`));
    return resource.exists() ? resource : null;
  }
}
