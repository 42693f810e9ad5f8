import { Assert } from '../../lang/Assert.js';
import { toMap } from '../../lang/internal/collections.js';
import type { MapLike } from '../../lang/MapLike.js';
import { Registration } from '../../servlet/Registration.js';
import type { ServletContext } from '../../servlet/ServletContext.js';
import type { WebApplication } from './WebApplication.js';

/** What a registered filter and a registered servlet share. */
export abstract class RegisteredComponent<T extends object> extends Registration implements Registration.Dynamic {
  readonly instance: T;
  protected readonly application: WebApplication;
  readonly #name: string;
  readonly #parameters = new Map<string, string>();

  constructor(application: WebApplication, name: string, instance: T) {
    super();
    this.application = application;
    this.#name = name;
    this.instance = instance;
  }

  getName(): string {
    return this.#name;
  }

  getClassName(): string {
    return this.instance.constructor.name;
  }

  getServletContext(): ServletContext {
    return this.application;
  }

  setInitParameter(name: string, value: string): boolean {
    return this.setInitParameters(new Map([[name, value]])).size === 0;
  }

  getInitParameter(name: string): string | null {
    return this.#parameters.get(name) ?? null;
  }

  getInitParameterNames(): string[] {
    return [...this.#parameters.keys()];
  }

  setInitParameters(parameters: MapLike<string>): Set<string> {
    this.application.requireStarting();
    const given = toMap(parameters);
    Assert.noNullElements([...given].flat(), `An init-param of '${this.#name}' has no name or no value`);
    const taken = new Set([...given.keys()].filter((name) => this.#parameters.has(name)));
    if (taken.size === 0) for (const [name, value] of given) this.#parameters.set(name, value);
    return taken;
  }

  getInitParameters(): Map<string, string> {
    return new Map(this.#parameters);
  }

  /** Every filter and servlet may be `async`, so there is nothing to switch. */
  setAsyncSupported(): void {
    this.application.requireStarting();
  }
}
