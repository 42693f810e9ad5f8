import type { Lambda } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { describeMatcher, matchesRequest } from './internal/matching.js';
import { RequestMatcher } from './RequestMatcher.js';

/** Matches the requests that another matcher does not. */
@Implements(RequestMatcher)
export class NegatedRequestMatcher implements RequestMatcher {
  readonly #matcher: RequestMatcher;

  constructor(requestMatcher: Lambda<RequestMatcher, 'matches'>) {
    this.#matcher = RequestMatcher.of(requestMatcher);
  }

  matches(request: HttpServletRequest): boolean {
    return !matchesRequest(this.#matcher, request);
  }

  toString(): string {
    return `Not [${describeMatcher(this.#matcher)}]`;
  }
}
