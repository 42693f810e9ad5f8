import { Interface } from '../../../lang/internal/interfaces.js';
import type { AuthorizationResult } from '../AuthorizationResult.js';
import type { MethodInvocation } from './MethodInvocation.js';
import type { MethodInvocationResult } from './MethodInvocationResult.js';

/** Supplies the value that a denied call returns, or throws. It may be `async` only where the method is. */
@Interface({ methods: ['handleDeniedInvocation'], byShape: true })
export abstract class MethodAuthorizationDeniedHandler {
  /** For a call that did not run, or that threw an AuthorizationDeniedException. */
  abstract handleDeniedInvocation(methodInvocation: MethodInvocation, authorizationResult: AuthorizationResult): unknown;

  /** For a value that `@PostAuthorize` refused. Without it, `handleDeniedInvocation` answers. */
  handleDeniedInvocationResult?(result: MethodInvocationResult, authorizationResult: AuthorizationResult): unknown;
}
