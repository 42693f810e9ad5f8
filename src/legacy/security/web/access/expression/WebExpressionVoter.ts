import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Class } from '../../../../../lang/Class.js';
import { Implements } from '../../../../../lang/Implements.js';
import { andThen } from '../../../../../lang/internal/awaitables.js';
import { isAssignable } from '../../../../../lang/internal/interfaces.js';
import type { SecurityExpressionHandler } from '../../../../../security/access/expression/SecurityExpressionHandler.js';
import type { Authentication } from '../../../../../security/core/Authentication.js';
import { DefaultWebSecurityExpressionHandler } from '../../../../../security/web/access/expression/DefaultWebSecurityExpressionHandler.js';
import { FilterInvocation } from '../../../../../security/web/FilterInvocation.js';
import { required } from '../../../../../security/web/internal/required.js';
import { AccessDecisionVoter } from '../../../access/AccessDecisionVoter.js';
import type { ConfigAttribute } from '../../../access/ConfigAttribute.js';
import { WebExpressionAttribute } from './internal/WebExpressionAttribute.js';

/**
 * Votes as a rule's expression says, and abstains on rules of any other kind.
 * @deprecated Use WebExpressionAuthorizationManager.
 */
@Implements(AccessDecisionVoter)
export class WebExpressionVoter implements AccessDecisionVoter<FilterInvocation> {
  #handler: SecurityExpressionHandler<FilterInvocation> = new DefaultWebSecurityExpressionHandler();

  vote(authentication: Authentication, invocation: FilterInvocation, attributes: readonly ConfigAttribute[]): Awaitable<number> {
    const rule = attributes.find((attribute) => attribute instanceof WebExpressionAttribute);
    if (rule === undefined) return AccessDecisionVoter.ACCESS_ABSTAIN;
    const evaluation = this.#handler.createEvaluationContext(() => authentication, invocation);
    return andThen(rule.isMet(evaluation, invocation.getRequest()), (met) =>
      met ? AccessDecisionVoter.ACCESS_GRANTED : AccessDecisionVoter.ACCESS_DENIED,
    );
  }

  supports(subject: ConfigAttribute | Class): boolean {
    return typeof subject === 'function' ? isAssignable(FilterInvocation, subject) : subject instanceof WebExpressionAttribute;
  }

  /** The default one knows no beans and no role hierarchy. */
  setExpressionHandler(expressionHandler: SecurityExpressionHandler<FilterInvocation>): void {
    this.#handler = required(expressionHandler, 'SecurityExpressionHandler');
  }
}
