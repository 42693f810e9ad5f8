import { Assert } from '../lang/Assert.js';
import type { Awaitable } from '../lang/Awaitable.js';
import { Implements } from '../lang/Implements.js';
import { Filter } from './Filter.js';
import { FilterConfig } from './FilterConfig.js';
import type { ServletContext } from './ServletContext.js';
import { KEEP_CONFIG } from './internal/initialise.js';

/** A filter that keeps its configuration and offers it as its own methods. */
@Implements(FilterConfig)
export abstract class GenericFilter extends Filter implements FilterConfig {
  #config: FilterConfig | null = null;

  /**
   * Both of Java's `init` methods. An override that takes the config passes it to `super.init`. One that takes nothing can use
   * `getInitParameter` at once, and need not call `super`.
   */
  override init(config?: FilterConfig): Awaitable<void> {
    if (config) this.#config = config;
  }

  /** @internal Keeps the config for an override of `init` that takes none. */
  [KEEP_CONFIG](config: FilterConfig): void {
    this.#config = config;
  }

  getFilterConfig(): FilterConfig | null {
    return this.#config;
  }

  getFilterName(): string {
    return this.#requireConfig().getFilterName();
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

  #requireConfig(): FilterConfig {
    const config = this.getFilterConfig();
    Assert.state(config !== null, () => `${this.constructor.name} has no FilterConfig: init(config) has not been called on it`);
    return config;
  }
}
