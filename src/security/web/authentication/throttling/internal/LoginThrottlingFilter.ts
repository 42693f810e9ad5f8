import type { Awaitable } from '../../../../../lang/Awaitable.js';
import { tryCatch } from '../../../../../lang/internal/awaitables.js';
import { causesOf } from '../../../../../lang/internal/causesOf.js';
import { RequestScope } from '../../../../../lang/internal/RequestScope.js';
import type { FilterChain } from '../../../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../../servlet/http/HttpServletResponse.js';
import type { ServletRequest } from '../../../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../../../servlet/ServletResponse.js';
import { GenericFilterBean } from '../../../../../web/filter/GenericFilterBean.js';
import { RefusalLine } from '../../../../diagnostics/internal/RefusalLine.js';
import { sendProblem, sendText, wantsPage } from '../../../internal/sendProblem.js';
import { LoginThrottledException } from '../LoginThrottledException.js';

const TOO_MANY_REQUESTS = 429;

/** Tells the chain's manager which request a login belongs to, and answers one that is throttled. */
export class LoginThrottlingFilter extends GenericFilterBean {
  readonly #requests = new WeakMap<RequestScope, HttpServletRequest>();

  /** The request that the caller serves, if it came through this filter. */
  currentRequest(): HttpServletRequest | null {
    const scope = RequestScope.current();
    return (scope && this.#requests.get(scope)) ?? null;
  }

  doFilter(servletRequest: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    const request = servletRequest as HttpServletRequest;
    const scope = RequestScope.current();
    if (scope) this.#requests.set(scope, request);
    return tryCatch(
      () => chain.doFilter(request, response),
      (failure) => this.#answer(request, response as HttpServletResponse, failure),
    );
  }

  #answer(request: HttpServletRequest, response: HttpServletResponse, failure: unknown): void {
    const throttled = causesOf(failure).find((cause) => cause instanceof LoginThrottledException);
    if (!throttled || response.isCommitted()) throw failure;
    const seconds = Math.max(1, Math.ceil(throttled.getRetryAfter().toMillis() / 1000));
    const text = `Too many login attempts. Try again in ${seconds} ${seconds === 1 ? 'second' : 'seconds'}.`;
    RefusalLine.note(request, this, () => null);
    response.setIntHeader('Retry-After', seconds);
    if (wantsPage(request)) sendText(response, TOO_MANY_REQUESTS, 'text/plain;charset=UTF-8', `${text}\n`);
    else sendProblem(request, response, TOO_MANY_REQUESTS, text);
  }
}
