import { ErrorResponseException } from '../ErrorResponseException.js';
import { HttpStatusCode } from '../http/HttpStatusCode.js';
import { ProblemDetail } from '../http/ProblemDetail.js';

/** Ends a handler with this status, through `sendError`. */
export class ResponseStatusException extends ErrorResponseException {
  readonly #reason: string | null;

  constructor(status: HttpStatusCode | number, reason: string | null = null, cause?: unknown) {
    super(
      typeof status === 'number' ? HttpStatusCode.valueOf(status) : status,
      ProblemDetail.forStatusAndDetail(status, reason),
      cause,
    );
    this.#reason = reason;
  }

  getReason(): string | null {
    return this.#reason;
  }
}
