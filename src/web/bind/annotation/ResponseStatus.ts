import { HttpStatus } from '../../http/HttpStatus.js';
import { annotation, type Annotation } from '../../method/internal/annotations.js';
import { STATUSES } from './internal/marks.js';

/** The status, 500 by default, and a reason. With a reason the answer goes through `sendError`. */
export interface ResponseStatusOptions {
  readonly code?: HttpStatus;
  /** The same as `code`. */
  readonly value?: HttpStatus;
  readonly reason?: string;
}

/** The status of a handler, of all those in a controller, or of an exception class. */
export const ResponseStatus: Annotation<[status?: HttpStatus | ResponseStatusOptions]> = annotation(
  ([given = {}], target, method) => {
    const options: ResponseStatusOptions = given instanceof HttpStatus ? { code: given } : given;
    STATUSES.put(
      { code: options.code ?? options.value ?? HttpStatus.INTERNAL_SERVER_ERROR, reason: options.reason ?? '' },
      target,
      method,
    );
  },
);
