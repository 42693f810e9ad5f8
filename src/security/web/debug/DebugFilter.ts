import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import { tryFinally } from '../../../lang/internal/awaitables.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import { Filter } from '../../../servlet/Filter.js';
import type { FilterChain } from '../../../servlet/FilterChain.js';
import type { FilterConfig } from '../../../servlet/FilterConfig.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { HttpServletRequestWrapper } from '../../../servlet/http/HttpServletRequestWrapper.js';
import type { HttpSession } from '../../../servlet/http/HttpSession.js';
import { describeFilter } from '../../../servlet/internal/describeFilter.js';
import type { ServletRequest } from '../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../servlet/ServletResponse.js';
import type { FilterChainProxy } from '../FilterChainProxy.js';
import { describeRequest } from '../internal/describeRequest.js';
import { required } from '../internal/required.js';
import { matchesRequest } from '../util/matcher/internal/matching.js';

const logger = LogFactory.getLog('vernal.security.web.debug.DebugFilter');
const WATCHED = 'vernal.security.web.debug.DebugFilter.FILTERED';
/** The only headers whose values are shown: any other might hold a secret. */
const HARMLESS =
  /^(accept(-language|-encoding)?|content-(type|length)|host|origin|user-agent|x-requested-with|x-forwarded-(proto|host|port))$/i;

/** Logs each request with the security filters that it will pass, and who creates a session. It shows no secrets. */
@Implements(Filter)
export class DebugFilter implements Filter {
  readonly #proxy: FilterChainProxy;

  constructor(filterChainProxy: FilterChainProxy) {
    this.#proxy = required(filterChainProxy, 'FilterChainProxy');
  }

  doFilter(servletRequest: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    const request = servletRequest as HttpServletRequest;
    logger.info(
      () =>
        `${describeRequest(request)} (${request.getDispatcherType()}). Headers: ${headersOf(request)}. ${this.#filtersFor(request)}`,
    );
    if (request.getAttribute(WATCHED) !== null) return this.#proxy.doFilter(request, response, chain);
    request.setAttribute(WATCHED, true);
    return tryFinally(
      () => this.#proxy.doFilter(new SessionWatcher(request), response, chain),
      () => request.removeAttribute(WATCHED),
    );
  }

  /** The proxy's lifecycle is the bean context's. */
  init(_config: FilterConfig): void {}

  destroy(): void {}

  getFilterChainProxy(): FilterChainProxy {
    return this.#proxy;
  }

  #filtersFor(request: HttpServletRequest): string {
    const filters = this.#proxy
      .getFilterChains()
      .find((chain) => matchesRequest(chain, request))
      ?.getFilters();
    if (!filters) return 'No chain matches';
    return filters.length === 0
      ? 'Its chain is empty, so security is bypassed'
      : `Filters: ${filters.map(describeFilter).join(', ')}`;
  }
}

function headersOf(request: HttpServletRequest): string {
  const shown = (name: string): string =>
    HARMLESS.test(name) ? `${name}=${JSON.stringify(request.getHeader(name)?.slice(0, 200))}` : name;
  return request.getHeaderNames().map(shown).join(', ');
}

class SessionWatcher extends HttpServletRequestWrapper {
  override getSession(create?: true): HttpSession;
  override getSession(create: boolean): HttpSession | null;
  override getSession(create = true): HttpSession | null {
    const existed = super.getSession(false) !== null;
    const session = super.getSession(create);
    if (!existed && session !== null) logger.info(`${describeRequest(this)} created a session`, new Error('Created here'));
    return session;
  }
}
