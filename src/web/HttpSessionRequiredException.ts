import { ServletException } from '../servlet/ServletException.js';

/** A handler or filter needs a session, or an attribute of one, that the request does not have. */
export class HttpSessionRequiredException extends ServletException {
  readonly #expectedAttribute: string | null;

  constructor(message: string, expectedAttribute: string | null = null) {
    super(message);
    this.#expectedAttribute = expectedAttribute;
  }

  getExpectedAttribute(): string | null {
    return this.#expectedAttribute;
  }
}
