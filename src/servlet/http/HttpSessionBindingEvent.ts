import type { HttpSession } from './HttpSession.js';
import { HttpSessionEvent } from './HttpSessionEvent.js';

/** An attribute of a session changed. */
export class HttpSessionBindingEvent extends HttpSessionEvent {
  readonly #name: string;
  readonly #value: unknown;

  constructor(session: HttpSession, name: string, value: unknown = null) {
    super(session);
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
