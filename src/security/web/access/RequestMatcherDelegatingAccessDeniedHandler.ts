import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Implements } from '../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { AccessDeniedException } from '../../access/AccessDeniedException.js';
import { firstMatchingEntry, toMatcherEntries } from '../util/matcher/internal/matching.js';
import type { RequestMatcher } from '../util/matcher/RequestMatcher.js';
import type { RequestMatcherEntry } from '../util/matcher/RequestMatcherEntry.js';
import { AccessDeniedHandler } from './AccessDeniedHandler.js';

type Given = Lambda<AccessDeniedHandler, 'handle'>;

/** Uses the handler of the first matcher that matches. */
@Implements(AccessDeniedHandler)
export class RequestMatcherDelegatingAccessDeniedHandler implements AccessDeniedHandler {
  readonly #handlers: readonly RequestMatcherEntry<AccessDeniedHandler>[];
  readonly #defaultHandler: AccessDeniedHandler;

  constructor(handlers: Iterable<readonly [Lambda<RequestMatcher, 'matches'>, Given]>, defaultHandler: Given) {
    this.#handlers = toMatcherEntries(handlers, (handler) => AccessDeniedHandler.of(handler));
    Assert.notEmpty(this.#handlers, 'A RequestMatcherDelegatingAccessDeniedHandler needs a handler for at least one matcher');
    this.#defaultHandler = AccessDeniedHandler.of(defaultHandler);
  }

  handle(request: HttpServletRequest, response: HttpServletResponse, exception: AccessDeniedException): Awaitable<void> {
    return (firstMatchingEntry(this.#handlers, request) ?? this.#defaultHandler).handle(request, response, exception);
  }
}
