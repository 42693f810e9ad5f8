import type { ServletContext } from '../../../../servlet/ServletContext.js';
import { MockServletContext } from '../MockServletContext.js';

/** What the configurations of a filter and a servlet share. */
export abstract class MockConfig {
  readonly #servletContext: ServletContext;
  readonly #name: string;
  readonly #parameters = new Map<string, string>();

  constructor(name?: string);
  constructor(servletContext: ServletContext | null, name?: string);
  constructor(first?: ServletContext | string | null, name = '') {
    this.#servletContext = (typeof first === 'string' ? null : first) ?? new MockServletContext();
    this.#name = typeof first === 'string' ? first : name;
  }

  /** @internal */
  protected getName(): string {
    return this.#name;
  }

  getServletContext(): ServletContext {
    return this.#servletContext;
  }

  addInitParameter(name: string, value: string): void {
    this.#parameters.set(name, value);
  }

  getInitParameter(name: string): string | null {
    return this.#parameters.get(name) ?? null;
  }

  getInitParameterNames(): string[] {
    return [...this.#parameters.keys()];
  }
}
