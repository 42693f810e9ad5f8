import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Class } from '../../../../../lang/Class.js';
import { Implements } from '../../../../../lang/Implements.js';
import { andThen, tryFinally } from '../../../../../lang/internal/awaitables.js';
import { Takes } from '../../../../../lang/internal/Takes.js';
import { AuthorizationDecision } from '../../../../../security/authorization/AuthorizationDecision.js';
import { AuthorizationManager } from '../../../../../security/authorization/AuthorizationManager.js';
import { FilterInvocation } from '../../../../../security/web/FilterInvocation.js';
import { ChainPosition } from '../../../../../security/web/internal/ChainPosition.js';
import { required } from '../../../../../security/web/internal/required.js';
import { Filter } from '../../../../../servlet/Filter.js';
import type { FilterChain } from '../../../../../servlet/FilterChain.js';
import type { FilterConfig } from '../../../../../servlet/FilterConfig.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import type { ServletRequest } from '../../../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../../../servlet/ServletResponse.js';
import { AbstractSecurityInterceptor } from '../../../access/intercept/AbstractSecurityInterceptor.js';
import { wouldAllow } from '../../../access/internal/decisions.js';
import type { SecurityMetadataSource } from '../../../access/SecurityMetadataSource.js';
import type { FilterInvocationSecurityMetadataSource } from './FilterInvocationSecurityMetadataSource.js';

const APPLIED = '__spring_security_filterSecurityInterceptor_filterApplied';

/**
 * Authorizes requests through voters. A request that no rule matches is open.
 * @deprecated Use AuthorizationFilter.
 */
@ChainPosition('FilterSecurityInterceptor')
@Implements(Filter)
export class FilterSecurityInterceptor extends AbstractSecurityInterceptor implements Filter {
  #source: FilterInvocationSecurityMetadataSource | null = null;
  #observeOncePerRequest = true;

  init(_config: FilterConfig): Awaitable<void> {}

  destroy(): Awaitable<void> {}

  doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    return this.invoke(new FilterInvocation(request, response, chain));
  }

  invoke(invocation: FilterInvocation): Awaitable<void> {
    const request = invocation.getRequest();
    const proceed = (): Awaitable<void> => invocation.getChain().doFilter(request, invocation.getResponse());
    if (this.#observeOncePerRequest) {
      if (request.getAttribute(APPLIED) !== null) return proceed();
      request.setAttribute(APPLIED, true);
    }
    return andThen(this.beforeInvocation(invocation), (token) =>
      andThen(
        tryFinally(proceed, () => this.finallyInvocation(token)),
        () => andThen(this.afterInvocation(token, null), () => undefined),
      ),
    );
  }

  getSecurityMetadataSource(): FilterInvocationSecurityMetadataSource {
    return this.#source as FilterInvocationSecurityMetadataSource;
  }

  obtainSecurityMetadataSource(): SecurityMetadataSource {
    return this.#source as SecurityMetadataSource;
  }

  setSecurityMetadataSource(source: FilterInvocationSecurityMetadataSource): void {
    this.#source = required(source, 'FilterInvocationSecurityMetadataSource');
  }

  getSecureObjectClass(): Class {
    return FilterInvocation;
  }

  isObserveOncePerRequest(): boolean {
    return this.#observeOncePerRequest;
  }

  /** True by default: a forward, an include or the error page of a request that was checked is not checked again. */
  @Takes(Boolean)
  setObserveOncePerRequest(observeOncePerRequest: boolean): void {
    this.#observeOncePerRequest = observeOncePerRequest;
  }

  /** @internal Its rules as the privilege evaluator of WebSecurity asks them. */
  getAuthorizationManager(): AuthorizationManager<HttpServletRequest> {
    return AuthorizationManager.of(
      async (caller, request) => new AuthorizationDecision(await wouldAllow(this, new ImaginedInvocation(request), caller())),
    );
  }
}

/** An invocation with a request, but no response or chain. */
class ImaginedInvocation extends FilterInvocation {
  readonly #request: HttpServletRequest;

  constructor(request: HttpServletRequest) {
    super(
      request.getContextPath(),
      request.getServletPath(),
      request.getPathInfo(),
      request.getQueryString(),
      request.getMethod(),
    );
    this.#request = request;
  }

  override getHttpRequest(): HttpServletRequest {
    return this.#request;
  }
}
