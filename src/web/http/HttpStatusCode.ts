import { Assert } from '../../lang/Assert.js';
import { Interface } from '../../lang/internal/interfaces.js';
import { STATUS_BY_CODE } from './internal/statuses.js';

/** Any three-digit status. HttpStatus has the registered ones. */
@Interface({ methods: ['value', 'isError'] })
export abstract class HttpStatusCode {
  abstract value(): number;
  abstract is1xxInformational(): boolean;
  abstract is2xxSuccessful(): boolean;
  abstract is3xxRedirection(): boolean;
  abstract is4xxClientError(): boolean;
  abstract is5xxServerError(): boolean;
  abstract isError(): boolean;
  abstract isSameCodeAs(other: HttpStatusCode): boolean;
  abstract toString(): string;

  /** The HttpStatus constant, where there is one. */
  static valueOf(code: number): HttpStatusCode {
    Assert.isTrue(Number.isInteger(code) && code >= 100 && code <= 999, () => `A status has three digits, but got ${code}`);
    return (STATUS_BY_CODE.get(code) as HttpStatusCode | undefined) ?? new UnregisteredStatus(code);
  }
}

class UnregisteredStatus extends HttpStatusCode {
  readonly #code: number;
  readonly #series: number;

  constructor(code: number) {
    super();
    this.#code = code;
    this.#series = Math.trunc(code / 100);
  }

  value(): number {
    return this.#code;
  }

  is1xxInformational(): boolean {
    return this.#series === 1;
  }

  is2xxSuccessful(): boolean {
    return this.#series === 2;
  }

  is3xxRedirection(): boolean {
    return this.#series === 3;
  }

  is4xxClientError(): boolean {
    return this.#series === 4;
  }

  is5xxServerError(): boolean {
    return this.#series === 5;
  }

  isError(): boolean {
    return this.is4xxClientError() || this.is5xxServerError();
  }

  isSameCodeAs(other: HttpStatusCode): boolean {
    return this.#code === other.value();
  }

  equals(other: unknown): boolean {
    return other instanceof UnregisteredStatus && this.isSameCodeAs(other);
  }

  override toString(): string {
    return String(this.#code);
  }
}
