import { Assert } from '../lang/Assert.js';
import type { Awaitable } from '../lang/Awaitable.js';
import { Implements } from '../lang/Implements.js';
import { Servlet } from './Servlet.js';
import { ServletConfig } from './ServletConfig.js';
import type { ServletContext } from './ServletContext.js';
import { KEEP_CONFIG } from './internal/initialise.js';

/** A servlet that keeps its configuration and offers it as its own methods. */
@Implements(ServletConfig)
export abstract class GenericServlet extends Servlet implements ServletConfig {
  #config: ServletConfig | null = null;

  /**
   * Both of Java's `init` methods. An override that takes the config passes it to `super.init`. One that takes nothing can use
   * `getInitParameter` at once, and need not call `super`.
   */
  init(config?: ServletConfig): Awaitable<void> {
    if (config) this.#config = config;
  }

  /** @internal Keeps the config for an override of `init` that takes none. */
  [KEEP_CONFIG](config: ServletConfig): void {
    this.#config = config;
  }

  destroy(): Awaitable<void> {}

  getServletInfo(): string {
    return '';
  }

  log(message: string, failure?: unknown): void {
    this.getServletContext().log(`${this.getServletName()}: ${message}`, failure);
  }

  getServletConfig(): ServletConfig | null {
    return this.#config;
  }

  getServletName(): string {
    return this.#requireConfig().getServletName();
  }

  getServletContext(): ServletContext {
    return this.#requireConfig().getServletContext();
  }

  getInitParameter(name: string): string | null {
    return this.#requireConfig().getInitParameter(name);
  }

  getInitParameterNames(): string[] {
    return this.#requireConfig().getInitParameterNames();
  }

  #requireConfig(): ServletConfig {
    const config = this.getServletConfig();
    Assert.state(config !== null, () => `${this.constructor.name} has no ServletConfig: init(config) has not been called on it`);
    return config;
  }
}
