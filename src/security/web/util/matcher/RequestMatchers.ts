import type { Lambda } from '../../../../lang/Functions.js';
import { AndRequestMatcher } from './AndRequestMatcher.js';
import { NegatedRequestMatcher } from './NegatedRequestMatcher.js';
import { OrRequestMatcher } from './OrRequestMatcher.js';
import { RequestMatcher } from './RequestMatcher.js';

/** Combines matchers. */
export abstract class RequestMatchers {
  /** With no matchers, matches nothing. */
  static anyOf(...matchers: Lambda<RequestMatcher, 'matches'>[]): RequestMatcher {
    return matchers.length > 0 ? new OrRequestMatcher(matchers) : RequestMatcher.of(() => false);
  }

  /** With no matchers, matches everything. */
  static allOf(...matchers: Lambda<RequestMatcher, 'matches'>[]): RequestMatcher {
    return matchers.length > 0 ? new AndRequestMatcher(matchers) : RequestMatcher.of(() => true);
  }

  static not(matcher: Lambda<RequestMatcher, 'matches'>): RequestMatcher {
    return new NegatedRequestMatcher(matcher);
  }
}
