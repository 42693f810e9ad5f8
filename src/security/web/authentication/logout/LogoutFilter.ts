import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { andThen, requireSync } from '../../../../lang/internal/awaitables.js';
import type { FilterChain } from '../../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { HttpServletRequestWrapper } from '../../../../servlet/http/HttpServletRequestWrapper.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { ServletRequest } from '../../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../../servlet/ServletResponse.js';
import { GenericFilterBean } from '../../../../web/filter/GenericFilterBean.js';
import { SecurityContextHolder } from '../../../core/context/SecurityContextHolder.js';
import type { SecurityContextHolderStrategy } from '../../../core/context/SecurityContextHolderStrategy.js';
import { required } from '../../internal/required.js';
import { PathPatternRequestMatcher } from '../../servlet/util/matcher/PathPatternRequestMatcher.js';
import { matchesRequest } from '../../util/matcher/internal/matching.js';
import { RequestMatcher } from '../../util/matcher/RequestMatcher.js';
import { CompositeLogoutHandler } from './CompositeLogoutHandler.js';
import type { LogoutHandler } from './LogoutHandler.js';
import { LogoutSuccessHandler } from './LogoutSuccessHandler.js';
import { SimpleUrlLogoutSuccessHandler } from './SimpleUrlLogoutSuccessHandler.js';

type Handler = Lambda<LogoutHandler, 'logout'>;

/** Logs the user out: runs the handlers in order, and lets the success handler answer. By default, on any request to `/logout`. */
export class LogoutFilter extends GenericFilterBean {
  readonly #handler: LogoutHandler;
  readonly #successHandler: LogoutSuccessHandler;
  #matcher: RequestMatcher = PathPatternRequestMatcher.pathPattern('/logout');
  #strategy = SecurityContextHolder.getContextHolderStrategy();

  /** Takes a success handler, or the URL to redirect to; an empty URL means `/`. */
  constructor(onSuccess: string | Lambda<LogoutSuccessHandler, 'onLogoutSuccess'>, ...handlers: (Handler | Iterable<Handler>)[]) {
    super();
    this.#handler = new CompositeLogoutHandler(...handlers);
    this.#successHandler = typeof onSuccess === 'string' ? redirectingTo(onSuccess) : LogoutSuccessHandler.of(onSuccess);
  }

  doFilter(servletRequest: ServletRequest, servletResponse: ServletResponse, chain: FilterChain): Awaitable<void> {
    const request = servletRequest as HttpServletRequest;
    const response = servletResponse as HttpServletResponse;
    if (!requireSync(this.requiresLogout(request, response), this, 'requiresLogout')) return chain.doFilter(request, response);
    const authentication = this.#strategy.getContext().getAuthentication();
    return andThen(this.#handler.logout(request, response, authentication), () =>
      this.#successHandler.onLogoutSuccess(request, response, authentication),
    );
  }

  /** Whether this request is a logout. It must answer at once. */
  protected requiresLogout(request: HttpServletRequest, _response: HttpServletResponse): boolean {
    return matchesRequest(this.#matcher, request);
  }

  setSecurityContextHolderStrategy(strategy: SecurityContextHolderStrategy): void {
    this.#strategy = required(strategy, 'SecurityContextHolderStrategy');
  }

  setLogoutRequestMatcher(logoutRequestMatcher: Lambda<RequestMatcher, 'matches'>): void {
    this.#matcher = RequestMatcher.of(logoutRequestMatcher);
  }

  /** A path pattern, for any method. */
  setFilterProcessesUrl(filterProcessesUrl: string): void {
    this.#matcher = PathPatternRequestMatcher.pathPattern(filterProcessesUrl);
  }

  /** @internal Whether only its method keeps the request from being a logout. For diagnostics. */
  wantsPost(request: HttpServletRequest): boolean {
    return !matchesRequest(this.#matcher, request) && matchesRequest(this.#matcher, new AsPost(request));
  }
}

class AsPost extends HttpServletRequestWrapper {
  override getMethod(): string {
    return 'POST';
  }
}

function redirectingTo(url: string): LogoutSuccessHandler {
  const handler = new SimpleUrlLogoutSuccessHandler();
  if (url !== '') handler.setDefaultTargetUrl(url);
  return handler;
}
