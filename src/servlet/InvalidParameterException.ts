import { IllegalStateException } from '../lang/Exceptions.js';

/** A request's parameters or parts are malformed, or past a limit. If nobody catches it, the answer is its error code. */
export class InvalidParameterException extends IllegalStateException {
  readonly #errorCode: number;

  constructor(message: string, errorCode = 400, cause?: unknown) {
    super(message, cause);
    this.#errorCode = errorCode;
  }

  /** 400, or 413 for a size. */
  getErrorCode(): number {
    return this.#errorCode;
  }
}
