import { Assert } from '../../../../lang/Assert.js';
import { Implements } from '../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { RequestMatcher } from './RequestMatcher.js';

/** Matches a request that has a parameter. A value must be equal; one written `{name}` captures any value as that variable. */
@Implements(RequestMatcher)
export class ParameterRequestMatcher implements RequestMatcher {
  readonly #name: string;
  readonly #value: string | null;
  readonly #variable: string | null;

  constructor(name: string, value: string | null = null) {
    Assert.notNull(name, 'A ParameterRequestMatcher needs the name of a parameter');
    this.#name = name;
    this.#variable = value?.startsWith('{') && value.endsWith('}') ? value.slice(1, -1) : null;
    this.#value = this.#variable === null ? value : null;
  }

  matches(request: HttpServletRequest): boolean {
    return this.matcher(request).isMatch();
  }

  matcher(request: HttpServletRequest): RequestMatcher.MatchResult {
    const actual = request.getParameter(this.#name);
    if (actual === null || (this.#value !== null && actual !== this.#value)) return RequestMatcher.MatchResult.notMatch();
    return RequestMatcher.MatchResult.match(new Map(this.#variable === null ? [] : [[this.#variable, actual]]));
  }

  toString(): string {
    return `Parameter [${this.#name}]`;
  }
}
