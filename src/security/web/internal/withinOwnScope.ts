import type { Awaitable } from '../../../lang/Awaitable.js';
import { RequestScope } from '../../../lang/internal/RequestScope.js';

/** The container gives each request a scope. Any other caller gets one here, which takes over the caller's security context. */
export function withinOwnScope(action: () => Awaitable<void>): Awaitable<void> {
  if (RequestScope.own() !== null) return action();
  const scope = new RequestScope();
  const shared = RequestScope.current();
  if (shared !== null) {
    scope.securityContext = shared.securityContext;
    scope.requestAttributes = shared.requestAttributes;
    shared.securityContext = null;
  }
  return RequestScope.run(action, scope);
}
