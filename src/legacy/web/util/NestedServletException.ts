import { ServletException } from '../../../servlet/ServletException.js';

/**
 * A ServletException whose message ends with that of its cause.
 * @deprecated Use ServletException, and read `getCause()`.
 */
export class NestedServletException extends ServletException {
  override getMessage(): string {
    const cause = this.getCause();
    return cause === null ? this.message : `${this.message && `${this.message}; `}nested exception is ${String(cause)}`;
  }
}
