import { Assert } from '../../../../lang/Assert.js';
import { Implements } from '../../../../lang/Implements.js';
import { mustAwait } from '../../../../lang/internal/ignoredChecks.js';
import type { Log } from '../../../../lang/Log.js';
import { LogFactory } from '../../../../lang/LogFactory.js';
import type { Authentication } from '../../../../security/core/Authentication.js';
import { WebInvocationPrivilegeEvaluator } from '../../../../security/web/access/WebInvocationPrivilegeEvaluator.js';
import { FilterInvocation } from '../../../../security/web/FilterInvocation.js';
import { required } from '../../../../security/web/internal/required.js';
import type { ServletContext } from '../../../../servlet/ServletContext.js';
import { ServletContextAware } from '../../../../web/context/ServletContextAware.js';
import type { AbstractSecurityInterceptor } from '../../access/intercept/AbstractSecurityInterceptor.js';
import { wouldAllow } from '../../access/internal/decisions.js';

type Question = [string, Authentication | null] | [string | null, string, string | null, Authentication | null];

/**
 * Answers by the rules and voters of one interceptor.
 * @deprecated Use AuthorizationManagerWebInvocationPrivilegeEvaluator.
 */
@Implements(WebInvocationPrivilegeEvaluator, ServletContextAware)
export class DefaultWebInvocationPrivilegeEvaluator implements WebInvocationPrivilegeEvaluator, ServletContextAware {
  protected static readonly logger: Log = LogFactory.getLog(
    'vernal.legacy.security.web.access.DefaultWebInvocationPrivilegeEvaluator',
  );
  readonly #interceptor: AbstractSecurityInterceptor;
  #servletContext: ServletContext | null = null;

  constructor(securityInterceptor: AbstractSecurityInterceptor) {
    Assert.isTrue(
      securityInterceptor?.getSecureObjectClass() === FilterInvocation && securityInterceptor.getAccessDecisionManager() != null,
      'A DefaultWebInvocationPrivilegeEvaluator needs an interceptor of FilterInvocations that has an AccessDecisionManager',
    );
    this.#interceptor = securityInterceptor;
  }

  isAllowed(uri: string, authentication: Authentication | null): Promise<boolean>;
  isAllowed(
    contextPath: string | null,
    uri: string,
    method: string | null,
    authentication: Authentication | null,
  ): Promise<boolean>;
  isAllowed(...args: Question): Promise<boolean> {
    return mustAwait('isAllowed', this.#isAllowed(args));
  }

  async #isAllowed(args: Question): Promise<boolean> {
    const [contextPath, uri, method, caller] = args.length === 2 ? [null, args[0], null, args[1]] : args;
    const invocation = new FilterInvocation(contextPath, required(uri, 'URI'), method, this.#servletContext);
    const allowed = await wouldAllow(this.#interceptor, invocation, caller);
    if (!allowed) DefaultWebInvocationPrivilegeEvaluator.logger.debug(() => `The rules would deny ${invocation.toString()}`);
    return allowed;
  }

  setServletContext(servletContext: ServletContext): void {
    this.#servletContext = servletContext;
  }
}
