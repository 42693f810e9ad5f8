import { Assert } from '../../../lang/Assert.js';
import { flatten } from '../../../lang/internal/collections.js';
import { Takes } from '../../../lang/internal/Takes.js';
import type { MultipartConfigElement } from '../../../servlet/MultipartConfigElement.js';
import type { Servlet } from '../../../servlet/Servlet.js';
import type { ServletContext } from '../../../servlet/ServletContext.js';
import type { ServletRegistration } from '../../../servlet/ServletRegistration.js';
import { DynamicRegistrationBean } from './DynamicRegistrationBean.js';

/** Registers a servlet. With no mapping it gets `/*`, unless `alwaysMapUrl` is false. */
export class ServletRegistrationBean<T extends Servlet = Servlet> extends DynamicRegistrationBean<ServletRegistration.Dynamic> {
  readonly #alwaysMapUrl: boolean;
  #servlet: T | null;
  #urlMappings: Set<string>;
  #loadOnStartup = -1;
  #multipartConfig: MultipartConfigElement | null = null;

  constructor(servlet?: T, ...urlMappings: string[]);
  constructor(servlet: T, alwaysMapUrl: boolean, ...urlMappings: string[]);
  constructor(servlet?: T, ...rest: (string | boolean)[]) {
    super();
    this.#servlet = servlet ?? null;
    this.#alwaysMapUrl = rest[0] !== false;
    this.#urlMappings = new Set(rest.filter((each) => typeof each === 'string'));
  }

  setServlet(servlet: T): void {
    Assert.notNull(servlet, 'setServlet needs a servlet');
    this.#servlet = servlet;
  }

  getServlet(): T | null {
    return this.#servlet;
  }

  @Takes([String])
  setUrlMappings(urlMappings: Iterable<string>): void {
    Assert.notNull(urlMappings, 'setUrlMappings needs a list');
    this.#urlMappings = new Set(flatten([urlMappings]));
  }

  /** Live: changes count. */
  getUrlMappings(): Set<string> {
    return this.#urlMappings;
  }

  addUrlMappings(...urlMappings: string[]): void {
    for (const mapping of urlMappings) this.#urlMappings.add(mapping);
  }

  /** Zero or more initialises the servlet at start-up, in that order. By default its first request does. */
  @Takes(Number)
  setLoadOnStartup(loadOnStartup: number): void {
    this.#loadOnStartup = loadOnStartup;
  }

  setMultipartConfig(multipartConfig: MultipartConfigElement | null): void {
    this.#multipartConfig = multipartConfig;
  }

  getMultipartConfig(): MultipartConfigElement | null {
    return this.#multipartConfig;
  }

  protected getDescription(): string {
    this.#requireServlet();
    return `servlet ${this.getServletName()}`;
  }

  protected addRegistration(_description: string, servletContext: ServletContext): ServletRegistration.Dynamic | null {
    const name = this.getServletName();
    return servletContext.getServletRegistration(name) ? null : servletContext.addServlet(name, this.#requireServlet());
  }

  protected override configure(registration: ServletRegistration.Dynamic): void {
    super.configure(registration);
    const mappings = this.#urlMappings.size === 0 && this.#alwaysMapUrl ? ['/*'] : [...this.#urlMappings];
    if (mappings.length > 0) registration.addMapping(...mappings);
    registration.setLoadOnStartup(this.#loadOnStartup);
    if (this.#multipartConfig) registration.setMultipartConfig(this.#multipartConfig);
  }

  getServletName(): string {
    return this.getOrDeduceName(this.#servlet);
  }

  override toString(): string {
    return `${this.getServletName()} urls=[${[...this.getUrlMappings()].join(', ')}]`;
  }

  #requireServlet(): T {
    Assert.state(
      this.#servlet !== null,
      () => `The registration "${this.getOrDeduceName(this)}" has no servlet. Call setServlet().`,
    );
    return this.#servlet;
  }
}
