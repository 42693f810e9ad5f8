import type { Supplier } from '../../../../lang/Functions.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { SecurityExpressionRoot } from '../../../access/expression/SecurityExpressionRoot.js';
import type { Authentication } from '../../../core/Authentication.js';
import { IpAddressMatcher } from '../../util/matcher/IpAddressMatcher.js';
import type { RequestAuthorizationContext } from '../intercept/RequestAuthorizationContext.js';

/** The root of an expression about a request: it adds `request` and `hasIpAddress`. */
export class WebSecurityExpressionRoot<
  T extends { getRequest(): HttpServletRequest } = RequestAuthorizationContext,
> extends SecurityExpressionRoot<T> {
  readonly request: HttpServletRequest;

  /** `context` is a RequestAuthorizationContext or a FilterInvocation. */
  constructor(authentication: Supplier<Authentication> | Authentication, context: T) {
    super(authentication, context);
    this.request = context.getRequest();
  }

  /** Takes an address, or a range such as `192.0.2.0/24`. */
  hasIpAddress(ipAddress: string): boolean {
    return new IpAddressMatcher(ipAddress).matches(this.request);
  }
}
