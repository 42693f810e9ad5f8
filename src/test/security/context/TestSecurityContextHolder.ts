import { Assert } from '../../../lang/Assert.js';
import { RequestScope } from '../../../lang/internal/RequestScope.js';
import { Authentication } from '../../../security/core/Authentication.js';
import { SecurityContext } from '../../../security/core/context/SecurityContext.js';
import { SecurityContextHolder } from '../../../security/core/context/SecurityContextHolder.js';
import { contextWith } from '../internal/users.js';

const contexts = new WeakMap<object, SecurityContext>();
const UNSCOPED = {};

const keyOf = (): object => RequestScope.own() ?? UNSCOPED;

/**
 * Holds the test's user, whom MockMvc gives to each request. `WithMockUser` and its companions keep theirs apart from other
 * tests; one that is set by hand stays until `clearContext`.
 */
export class TestSecurityContextHolder {
  /** Clears SecurityContextHolder too. */
  static clearContext(): void {
    contexts.delete(keyOf());
    SecurityContextHolder.clearContext();
  }

  /** SecurityContextHolder's, until one is set. */
  static getContext(): SecurityContext {
    return contexts.get(keyOf()) ?? SecurityContextHolder.getContext();
  }

  /** Sets SecurityContextHolder's too, unless a listening server leaves code outside requests without one. */
  static setContext(context: SecurityContext): void {
    Assert.isInstanceOf(SecurityContext, context);
    contexts.set(keyOf(), context);
    if (RequestScope.current()) SecurityContextHolder.setContext(context);
  }

  static setAuthentication(authentication: Authentication): void {
    Assert.isInstanceOf(Authentication, authentication);
    TestSecurityContextHolder.setContext(contextWith(authentication));
  }
}
