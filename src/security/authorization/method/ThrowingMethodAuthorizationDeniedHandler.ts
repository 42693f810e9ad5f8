import { Implements } from '../../../lang/Implements.js';
import { AuthorizationDeniedException } from '../AuthorizationDeniedException.js';
import type { AuthorizationResult } from '../AuthorizationResult.js';
import { MethodAuthorizationDeniedHandler } from './MethodAuthorizationDeniedHandler.js';
import type { MethodInvocation } from './MethodInvocation.js';
import type { MethodInvocationResult } from './MethodInvocationResult.js';

/** The default: throws AuthorizationDeniedException. */
@Implements(MethodAuthorizationDeniedHandler)
export class ThrowingMethodAuthorizationDeniedHandler implements MethodAuthorizationDeniedHandler {
  handleDeniedInvocation(_invocation: MethodInvocation, authorizationResult: AuthorizationResult): never {
    throw denialOf(authorizationResult);
  }

  handleDeniedInvocationResult(_result: MethodInvocationResult, authorizationResult: AuthorizationResult): never {
    throw denialOf(authorizationResult);
  }
}

const denialOf = (result: AuthorizationResult): AuthorizationDeniedException =>
  result instanceof AuthorizationDeniedException ? result : new AuthorizationDeniedException('Access Denied', result);
