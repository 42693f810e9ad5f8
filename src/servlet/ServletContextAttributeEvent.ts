import type { ServletContext } from './ServletContext.js';
import { ServletContextEvent } from './ServletContextEvent.js';

/** An attribute of the application changed. */
export class ServletContextAttributeEvent extends ServletContextEvent {
  readonly #name: string;
  readonly #value: unknown;

  constructor(context: ServletContext, name: string, value: unknown = null) {
    super(context);
    this.#name = name;
    this.#value = value;
  }

  getName(): string {
    return this.#name;
  }

  /** The value that was added or removed; after a replacement, the old one. */
  getValue(): unknown {
    return this.#value;
  }
}
