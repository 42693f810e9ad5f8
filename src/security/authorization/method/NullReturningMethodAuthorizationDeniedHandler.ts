import { Implements } from '../../../lang/Implements.js';
import { AuthorizationDeniedException } from '../AuthorizationDeniedException.js';
import type { AuthorizationResult } from '../AuthorizationResult.js';
import { MethodAuthorizationDeniedHandler } from './MethodAuthorizationDeniedHandler.js';
import type { MethodInvocation } from './MethodInvocation.js';
import type { MethodInvocationResult } from './MethodInvocationResult.js';

/** Makes a denied call return null. A denial that was thrown, by the method or by a bean in its rule, is thrown on. */
@Implements(MethodAuthorizationDeniedHandler)
export class NullReturningMethodAuthorizationDeniedHandler implements MethodAuthorizationDeniedHandler {
  handleDeniedInvocation(_invocation: MethodInvocation, authorizationResult: AuthorizationResult): null {
    return nullUnlessThrown(authorizationResult);
  }

  handleDeniedInvocationResult(_result: MethodInvocationResult, authorizationResult: AuthorizationResult): null {
    return nullUnlessThrown(authorizationResult);
  }
}

function nullUnlessThrown(result: AuthorizationResult): null {
  if (result instanceof AuthorizationDeniedException) throw result;
  return null;
}
