import { AbstractSecurityExpressionHandler } from '../../../access/expression/AbstractSecurityExpressionHandler.js';
import type { SecurityExpressionOperations } from '../../../access/expression/SecurityExpressionOperations.js';
import type { Authentication } from '../../../core/Authentication.js';
import type { RequestAuthorizationContext } from '../intercept/RequestAuthorizationContext.js';
import { WebSecurityExpressionRoot } from './WebSecurityExpressionRoot.js';

/** The handler of WebExpressionAuthorizationManager's expressions. */
export class DefaultHttpSecurityExpressionHandler extends AbstractSecurityExpressionHandler<RequestAuthorizationContext> {
  protected createSecurityExpressionRoot(
    authentication: Authentication,
    context: RequestAuthorizationContext,
  ): SecurityExpressionOperations {
    return this.configureRoot(new WebSecurityExpressionRoot(authentication, context));
  }
}
