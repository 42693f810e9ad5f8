import { Assert } from '../../../../lang/Assert.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import { areEqual, flatten } from '../../../../lang/internal/collections.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { describeMatcher, matchResultOf, matchesRequest } from './internal/matching.js';
import { RequestMatcher } from './RequestMatcher.js';

type Given = Lambda<RequestMatcher, 'matches'>;

/** Matches when any of its matchers does, with the variables of the first. */
@Implements(RequestMatcher)
export class OrRequestMatcher implements RequestMatcher {
  readonly #matchers: readonly RequestMatcher[];

  constructor(...matchers: (Given | Iterable<Given>)[]) {
    this.#matchers = flatten<Given>(matchers).map((matcher) => RequestMatcher.of(matcher));
    Assert.notEmpty(this.#matchers, 'An OrRequestMatcher needs at least one matcher');
  }

  matches(request: HttpServletRequest): boolean {
    for (const matcher of this.#matchers) if (matchesRequest(matcher, request)) return true;
    return false;
  }

  matcher(request: HttpServletRequest): RequestMatcher.MatchResult {
    for (const matcher of this.#matchers) {
      const result = matchResultOf(matcher, request);
      if (result.isMatch()) return result;
    }
    return RequestMatcher.MatchResult.notMatch();
  }

  /** @internal For start-up checks. */
  getMatchers(): readonly RequestMatcher[] {
    return this.#matchers;
  }

  equals(other: unknown): boolean {
    return other instanceof OrRequestMatcher && areEqual(this.#matchers, other.#matchers);
  }

  toString(): string {
    return `Or [${this.#matchers.map(describeMatcher).join(', ')}]`;
  }
}
