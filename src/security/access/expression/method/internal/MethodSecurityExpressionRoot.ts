import { Implements } from '../../../../../lang/Implements.js';
import type { MethodInvocation } from '../../../../authorization/method/MethodInvocation.js';
import type { Authentication } from '../../../../core/Authentication.js';
import { SecurityExpressionRoot } from '../../SecurityExpressionRoot.js';
import { MethodSecurityExpressionOperations } from '../MethodSecurityExpressionOperations.js';

@Implements(MethodSecurityExpressionOperations)
export class MethodSecurityExpressionRoot
  extends SecurityExpressionRoot<MethodInvocation>
  implements MethodSecurityExpressionOperations
{
  readonly #bean: object;
  #filterObject: unknown = null;
  #returnObject: unknown = null;

  constructor(authentication: Authentication, invocation: MethodInvocation) {
    super(authentication, invocation);
    this.#bean = invocation.getThis();
  }

  setFilterObject(filterObject: unknown): void {
    this.#filterObject = filterObject;
  }

  getFilterObject(): unknown {
    return this.#filterObject;
  }

  setReturnObject(returnObject: unknown): void {
    this.#returnObject = returnObject;
  }

  getReturnObject(): unknown {
    return this.#returnObject;
  }

  getThis(): object {
    return this.#bean;
  }
}
