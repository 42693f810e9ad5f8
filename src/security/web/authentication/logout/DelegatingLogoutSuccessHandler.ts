import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../../core/Authentication.js';
import { firstMatchingEntry, toMatcherEntries } from '../../util/matcher/internal/matching.js';
import type { RequestMatcher } from '../../util/matcher/RequestMatcher.js';
import type { RequestMatcherEntry } from '../../util/matcher/RequestMatcherEntry.js';
import { LogoutSuccessHandler } from './LogoutSuccessHandler.js';

type Given = Lambda<LogoutSuccessHandler, 'onLogoutSuccess'>;

/** Uses the handler of the first matcher that matches, or else the default, if there is one. */
@Implements(LogoutSuccessHandler)
export class DelegatingLogoutSuccessHandler implements LogoutSuccessHandler {
  readonly #handlers: readonly RequestMatcherEntry<LogoutSuccessHandler>[];
  #default: LogoutSuccessHandler | null = null;

  constructor(matcherToHandler: Iterable<readonly [Lambda<RequestMatcher, 'matches'>, Given]>) {
    this.#handlers = toMatcherEntries(matcherToHandler, (handler) => LogoutSuccessHandler.of(handler));
    Assert.notEmpty(this.#handlers, 'A DelegatingLogoutSuccessHandler needs a handler for at least one matcher');
  }

  onLogoutSuccess(
    request: HttpServletRequest,
    response: HttpServletResponse,
    authentication: Authentication | null,
  ): Awaitable<void> {
    return (firstMatchingEntry(this.#handlers, request) ?? this.#default)?.onLogoutSuccess(request, response, authentication);
  }

  setDefaultLogoutSuccessHandler(handler: Given | null): void {
    this.#default = handler && LogoutSuccessHandler.of(handler);
  }
}
