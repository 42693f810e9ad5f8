import { RuntimeException } from './Exceptions.js';
import { causesOf } from './internal/causesOf.js';

/** An exception that usually wraps another. */
export abstract class NestedRuntimeException extends RuntimeException {
  /** The innermost cause, or null when there is none. */
  getRootCause(): Error | null {
    return causesOf(this).slice(1).at(-1) ?? null;
  }

  /** The innermost cause, or this exception. */
  getMostSpecificCause(): Error {
    return this.getRootCause() ?? this;
  }
}
