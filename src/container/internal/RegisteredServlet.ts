import type { Awaitable } from '../../lang/Awaitable.js';
import { Implements } from '../../lang/Implements.js';
import { isPromise } from '../../lang/internal/awaitables.js';
import type { FilterChain } from '../../servlet/FilterChain.js';
import { initialise } from '../../servlet/internal/initialise.js';
import { dispatchMark, takeLooseDispatches } from '../../servlet/internal/looseDispatches.js';
import { requireUrlPattern } from '../../servlet/internal/urlPatterns.js';
import type { MultipartConfigElement } from '../../servlet/MultipartConfigElement.js';
import type { Servlet } from '../../servlet/Servlet.js';
import { ServletConfig } from '../../servlet/ServletConfig.js';
import { ServletRegistration } from '../../servlet/ServletRegistration.js';
import type { ServletRequest } from '../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../servlet/ServletResponse.js';
import { UnavailableException } from '../../servlet/UnavailableException.js';
import { logger } from './logger.js';
import { RegisteredComponent } from './RegisteredComponent.js';

const UNAVAILABLE_SECONDS = 60;

/** A servlet with its name, init-params and mappings. It is also the end of the chains that lead to it. */
@Implements(ServletRegistration, ServletConfig)
export class RegisteredServlet
  extends RegisteredComponent<Servlet>
  implements ServletRegistration.Dynamic, ServletConfig, FilterChain
{
  loadOnStartup = -1;
  multipartConfig: MultipartConfigElement | null = null;
  #ready = false;
  #starting: Promise<void> | null = null;
  #unavailable: { readonly reason: UnavailableException; readonly until: number } | null = null;
  #warned = false;

  getServletName(): string {
    return this.getName();
  }

  addMapping(...urlPatterns: string[]): Set<string> {
    this.application.requireStarting();
    for (const pattern of urlPatterns) requireUrlPattern(pattern, `Servlet '${this.getName()}'`);
    const { routes } = this.application;
    const taken = new Set(urlPatterns.filter((pattern) => (routes.patterns.get(pattern) ?? this) !== this));
    if (taken.size === 0) for (const pattern of urlPatterns) routes.add(pattern, this);
    return taken;
  }

  getMappings(): string[] {
    return [...this.application.routes.patterns].flatMap(([pattern, servlet]) => (servlet === this ? [pattern] : []));
  }

  setLoadOnStartup(order: number): void {
    this.application.requireStarting();
    this.loadOnStartup = order;
  }

  setMultipartConfig(config: MultipartConfigElement): void {
    this.application.requireStarting();
    this.multipartConfig = config;
  }

  /** Initialises the servlet once, however many ask at a time. After a failure, the next request tries again. */
  load(): Awaitable<void> {
    if (this.#unavailable && Date.now() < this.#unavailable.until) throw this.#unavailable.reason;
    this.#unavailable = null;
    if (this.#ready) return;
    if (this.#starting) return this.#starting;
    const started = (): void => {
      this.#ready = true;
      this.application.onStop('servlets', this.instance, () => this.instance.destroy());
    };
    const result = initialise<ServletConfig>(this.instance, this);
    if (!isPromise(result)) return started();
    return (this.#starting = result.then(started).finally(() => (this.#starting = null)));
  }

  doFilter(request: ServletRequest, response: ServletResponse): Awaitable<void> {
    const mark = dispatchMark();
    let result: Awaitable<void>;
    try {
      const loading = this.load();
      result = loading ? loading.then(() => this.instance.service(request, response)) : this.instance.service(request, response);
    } catch (failure) {
      return this.#failed(failure, mark);
    }
    if (!isPromise(result)) return this.#holdDispatches(mark);
    return result.then(
      () => this.#holdDispatches(mark),
      (failure: unknown) => this.#failed(failure, mark),
    );
  }

  #failed(failure: unknown, mark: number): Awaitable<never> {
    if (failure instanceof UnavailableException && !blamed.has(failure)) {
      blamed.add(failure);
      const seconds = failure.getUnavailableSeconds() > 0 ? failure.getUnavailableSeconds() : UNAVAILABLE_SECONDS;
      this.#unavailable = { reason: failure, until: failure.isPermanent() ? Infinity : Date.now() + seconds * 1000 };
    }
    const rethrow = (): never => {
      throw failure;
    };
    return this.#holdDispatches(mark)?.then(rethrow, rethrow) ?? rethrow();
  }

  #holdDispatches(mark: number): Promise<void> | undefined {
    const loose = takeLooseDispatches(mark);
    if (loose && !this.#warned) {
      this.#warned = true;
      logger.warn(`Servlet '${this.getName()}' did not await a forward or an include, so any code after that call ran too early`);
    }
    return loose;
  }
}

/** Only the servlet that threw is taken out of service, not those that forwarded to it. */
const blamed = new WeakSet<UnavailableException>();
