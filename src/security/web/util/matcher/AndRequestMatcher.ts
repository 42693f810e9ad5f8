import { Assert } from '../../../../lang/Assert.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import { areEqual, flatten } from '../../../../lang/internal/collections.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { describeMatcher, matchResultOf, matchesRequest } from './internal/matching.js';
import { RequestMatcher } from './RequestMatcher.js';

type Given = Lambda<RequestMatcher, 'matches'>;

/** Matches when all of its matchers do, and collects the variables of them all. */
@Implements(RequestMatcher)
export class AndRequestMatcher implements RequestMatcher {
  readonly #matchers: readonly RequestMatcher[];

  constructor(...matchers: (Given | Iterable<Given>)[]) {
    this.#matchers = flatten<Given>(matchers).map((matcher) => RequestMatcher.of(matcher));
    Assert.notEmpty(this.#matchers, 'An AndRequestMatcher needs at least one matcher');
  }

  matches(request: HttpServletRequest): boolean {
    for (const matcher of this.#matchers) if (!matchesRequest(matcher, request)) return false;
    return true;
  }

  matcher(request: HttpServletRequest): RequestMatcher.MatchResult {
    const variables = new Map<string, string>();
    for (const matcher of this.#matchers) {
      const result = matchResultOf(matcher, request);
      if (!result.isMatch()) return result;
      for (const [name, value] of result.getVariables()) variables.set(name, value);
    }
    return RequestMatcher.MatchResult.match(variables);
  }

  equals(other: unknown): boolean {
    return other instanceof AndRequestMatcher && areEqual(this.#matchers, other.#matchers);
  }

  toString(): string {
    return `And [${this.#matchers.map(describeMatcher).join(', ')}]`;
  }
}
