import { Assert } from '../../../../lang/Assert.js';
import { Implements } from '../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { RequestMatcher } from './RequestMatcher.js';

/** Matches a request that has a header, with exactly the given value if there is one. */
@Implements(RequestMatcher)
export class RequestHeaderRequestMatcher implements RequestMatcher {
  readonly #name: string;
  readonly #value: string | null;

  constructor(expectedHeaderName: string, expectedHeaderValue: string | null = null) {
    Assert.notNull(expectedHeaderName, 'A RequestHeaderRequestMatcher needs the name of a header');
    this.#name = expectedHeaderName;
    this.#value = expectedHeaderValue;
  }

  matches(request: HttpServletRequest): boolean {
    const actual = request.getHeader(this.#name);
    return this.#value === null ? actual !== null : actual === this.#value;
  }

  equals(other: unknown): boolean {
    return other instanceof RequestHeaderRequestMatcher && this.#name === other.#name && this.#value === other.#value;
  }

  /** Leaves the value out, since it may be a shared secret. */
  toString(): string {
    return `Header [${this.#name}${this.#value === null ? '' : ', with a given value'}]`;
  }
}
