import { Bean } from '../../../../../../context/annotation/Bean.js';
import { Configuration } from '../../../../../../context/annotation/Configuration.js';
import type { ObjectProvider } from '../../../../../../context/beans/factory/ObjectProvider.js';
import { Ordered } from '../../../../../../context/core/Ordered.js';
import type { Awaitable } from '../../../../../../lang/Awaitable.js';
import { WebSecurityConfigurerAdapter } from '../../../../../../legacy/security/config/annotation/web/configuration/WebSecurityConfigurerAdapter.js';
import { decodedPathOf } from '../../../../../../legacy/security/web/util/matcher/internal/decodedPathOf.js';
import { AnonymousAuthenticationToken } from '../../../../../../security/authentication/AnonymousAuthenticationToken.js';
import { SecurityContextHolder } from '../../../../../../security/core/context/SecurityContextHolder.js';
import { WebInvocationPrivilegeEvaluator } from '../../../../../../security/web/access/WebInvocationPrivilegeEvaluator.js';
import { DispatcherType } from '../../../../../../servlet/DispatcherType.js';
import { Filter } from '../../../../../../servlet/Filter.js';
import type { FilterChain } from '../../../../../../servlet/FilterChain.js';
import type { HttpServletRequest } from '../../../../../../servlet/http/HttpServletRequest.js';
import { HttpServletRequestWrapper } from '../../../../../../servlet/http/HttpServletRequestWrapper.js';
import type { HttpServletResponse } from '../../../../../../servlet/http/HttpServletResponse.js';
import { RequestDispatcher } from '../../../../../../servlet/RequestDispatcher.js';
import type { ServletRequest } from '../../../../../../servlet/ServletRequest.js';
import type { ServletResponse } from '../../../../../../servlet/ServletResponse.js';
import { ConditionalOnBean } from '../../../../../condition/ConditionalOnBean.js';
import { FilterRegistrationBean } from '../../../../../web/servlet/FilterRegistrationBean.js';

/** What Boot 2.7 added around the security filter, for applications with an adapter. */
@Configuration
@ConditionalOnBean(WebSecurityConfigurerAdapter)
export class Boot2Security {
  /** Its Tomcat dispatched to the error page with the request's own method, which decides whether that dispatch is saved. */
  @Bean({ type: FilterRegistrationBean })
  errorPageMethodFilter(): FilterRegistrationBean {
    const registration = new FilterRegistrationBean(new ErrorPageMethodFilter());
    registration.setDispatcherTypes([DispatcherType.ERROR]);
    registration.setOrder(Ordered.HIGHEST_PRECEDENCE);
    return registration;
  }

  @Bean({ type: FilterRegistrationBean, parameters: [{ providerOf: WebInvocationPrivilegeEvaluator }] })
  errorPageSecurityFilter(privileges: ObjectProvider<WebInvocationPrivilegeEvaluator>): FilterRegistrationBean {
    const registration = new FilterRegistrationBean(new ErrorPageSecurityFilter(privileges));
    registration.setDispatcherTypes([DispatcherType.ERROR]);
    return registration;
  }
}

class ErrorPageMethodFilter extends Filter {
  doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Awaitable<void> {
    const wrapper = new HttpServletRequestWrapper(request as HttpServletRequest);
    const method = request.getAttribute<string>(RequestDispatcher.ERROR_METHOD) ?? wrapper.getMethod();
    return chain.doFilter(Object.assign(wrapper, { getMethod: () => method }), response);
  }
}

/** The interceptor checks a request only once, so this withholds the error page from a caller whom the rules keep from it. */
class ErrorPageSecurityFilter extends Filter {
  readonly #privileges: ObjectProvider<WebInvocationPrivilegeEvaluator>;

  constructor(privileges: ObjectProvider<WebInvocationPrivilegeEvaluator>) {
    super();
    this.#privileges = privileges;
  }

  async doFilter(request: ServletRequest, response: ServletResponse, chain: FilterChain): Promise<void> {
    const status = request.getAttribute<number>(RequestDispatcher.ERROR_STATUS_CODE);
    if (await this.#mayShow(request as HttpServletRequest, status)) await chain.doFilter(request, response);
    else (response as HttpServletResponse).sendError(status ?? 401);
  }

  async #mayShow(request: HttpServletRequest, status: number | null): Promise<boolean> {
    const caller = SecurityContextHolder.getContext().getAuthentication();
    if ((caller === null || caller instanceof AnonymousAuthenticationToken) && status !== 401 && status !== 403) return true;
    return this.#privileges.getIfAvailable()?.isAllowed(decodedPathOf(request), caller) ?? true;
  }
}
