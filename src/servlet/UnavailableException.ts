import { ServletException } from './ServletException.js';

/** A servlet or filter cannot serve: for good, or, given `seconds`, for a while. */
export class UnavailableException extends ServletException {
  readonly #seconds: number | undefined;

  constructor(message: string, seconds?: number) {
    super(message);
    this.#seconds = seconds;
  }

  isPermanent(): boolean {
    return this.#seconds === undefined;
  }

  /** -1 when it is permanent, or there is no estimate. */
  getUnavailableSeconds(): number {
    return this.#seconds !== undefined && this.#seconds > 0 ? this.#seconds : -1;
  }
}
