import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import { requireSync } from '../../../../lang/internal/awaitables.js';
import { describeType } from '../../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { RequestMatcher } from '../../util/matcher/RequestMatcher.js';
import { HeaderWriter } from '../HeaderWriter.js';

/** Runs a writer only for the requests that match. */
@Implements(HeaderWriter)
export class DelegatingRequestMatcherHeaderWriter implements HeaderWriter {
  readonly #matcher: RequestMatcher;
  readonly #delegate: HeaderWriter;

  constructor(requestMatcher: Lambda<RequestMatcher, 'matches'>, delegate: Lambda<HeaderWriter, 'writeHeaders'>) {
    this.#matcher = RequestMatcher.of(requestMatcher);
    this.#delegate = HeaderWriter.of(delegate);
  }

  writeHeaders(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void> {
    if (requireSync(this.#matcher.matches(request), this.#matcher, 'matches'))
      return this.#delegate.writeHeaders(request, response);
  }

  toString(): string {
    return `DelegatingRequestMatcherHeaderWriter [${String(this.#matcher)}, ${describeType(this.#delegate)}]`;
  }
}
