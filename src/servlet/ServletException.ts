import { Exception } from '../lang/Exceptions.js';

/** A failure of a servlet or filter. Error pages are also chosen by its cause. */
export class ServletException extends Exception {
  getRootCause(): Error | null {
    return this.getCause();
  }
}
