import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { SecurityContext } from '../../../../security/core/context/SecurityContext.js';

/** Makes the context that a test runs in, from the attributes that the test gave. */
export interface WithSecurityContextFactory<A = object> {
  createSecurityContext(attributes: A): Awaitable<SecurityContext>;
}
