import { AbstractSecurityExpressionHandler } from '../../../access/expression/AbstractSecurityExpressionHandler.js';
import type { SecurityExpressionOperations } from '../../../access/expression/SecurityExpressionOperations.js';
import type { Authentication } from '../../../core/Authentication.js';
import type { FilterInvocation } from '../../FilterInvocation.js';
import { WebSecurityExpressionRoot } from './WebSecurityExpressionRoot.js';

/** The handler of expressions about a FilterInvocation, which WebSecurity offers. */
export class DefaultWebSecurityExpressionHandler extends AbstractSecurityExpressionHandler<FilterInvocation> {
  protected createSecurityExpressionRoot(
    authentication: Authentication,
    invocation: FilterInvocation,
  ): SecurityExpressionOperations {
    return this.configureRoot(new WebSecurityExpressionRoot(authentication, invocation));
  }
}
