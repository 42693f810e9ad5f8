import type { ServletContext } from './ServletContext.js';
import type { ServletRequest } from './ServletRequest.js';
import { ServletRequestEvent } from './ServletRequestEvent.js';

/** An attribute of a request changed. */
export class ServletRequestAttributeEvent extends ServletRequestEvent {
  readonly #name: string;
  readonly #value: unknown;

  constructor(context: ServletContext, request: ServletRequest, name: string, value: unknown = null) {
    super(context, request);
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
