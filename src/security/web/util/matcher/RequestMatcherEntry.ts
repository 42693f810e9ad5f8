import type { Lambda } from '../../../../lang/Functions.js';
import { RequestMatcher } from './RequestMatcher.js';

/** A matcher, and what applies to the requests that it matches. */
export class RequestMatcherEntry<T> {
  readonly #requestMatcher: RequestMatcher;
  readonly #entry: T;

  constructor(requestMatcher: Lambda<RequestMatcher, 'matches'>, entry: T) {
    this.#requestMatcher = RequestMatcher.of(requestMatcher);
    this.#entry = entry;
  }

  getRequestMatcher(): RequestMatcher {
    return this.#requestMatcher;
  }

  getEntry(): T {
    return this.#entry;
  }
}
