import { Assert } from '../../../../lang/Assert.js';
import { Implements } from '../../../../lang/Implements.js';
import type { Log } from '../../../../lang/Log.js';
import { LogFactory } from '../../../../lang/LogFactory.js';
import type { Authentication } from '../../../../security/core/Authentication.js';
import { ALLOWS, PrivilegeEvaluatorBase } from '../../../../security/web/access/internal/PrivilegeEvaluatorBase.js';
import { WebInvocationPrivilegeEvaluator } from '../../../../security/web/access/WebInvocationPrivilegeEvaluator.js';
import { FilterInvocation } from '../../../../security/web/FilterInvocation.js';
import { ServletContextAware } from '../../../../web/context/ServletContextAware.js';
import type { AbstractSecurityInterceptor } from '../../access/intercept/AbstractSecurityInterceptor.js';
import { wouldAllow } from '../../access/internal/decisions.js';

/**
 * Answers by the rules and voters of one interceptor.
 * @deprecated Use AuthorizationManagerWebInvocationPrivilegeEvaluator.
 */
@Implements(WebInvocationPrivilegeEvaluator, ServletContextAware)
export class DefaultWebInvocationPrivilegeEvaluator
  extends PrivilegeEvaluatorBase
  implements WebInvocationPrivilegeEvaluator, ServletContextAware
{
  protected static readonly logger: Log = LogFactory.getLog(
    'vernal.legacy.security.web.access.DefaultWebInvocationPrivilegeEvaluator',
  );
  readonly #interceptor: AbstractSecurityInterceptor;

  constructor(securityInterceptor: AbstractSecurityInterceptor) {
    super();
    Assert.isTrue(
      securityInterceptor?.getSecureObjectClass() === FilterInvocation && securityInterceptor.getAccessDecisionManager() != null,
      'A DefaultWebInvocationPrivilegeEvaluator needs an interceptor of FilterInvocations that has an AccessDecisionManager',
    );
    this.#interceptor = securityInterceptor;
  }

  /** @internal */
  protected async [ALLOWS](invocation: FilterInvocation, caller: Authentication | null): Promise<boolean> {
    const allowed = await wouldAllow(this.#interceptor, invocation, caller);
    if (!allowed) DefaultWebInvocationPrivilegeEvaluator.logger.debug(() => `The rules would deny ${invocation.toString()}`);
    return allowed;
  }
}
