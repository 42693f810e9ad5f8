import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import { andThen, requireSync } from '../../../../lang/internal/awaitables.js';
import { mustAwait } from '../../../../lang/internal/ignoredChecks.js';
import { describeType } from '../../../../lang/internal/interfaces.js';
import type { Log } from '../../../../lang/Log.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { ServletException } from '../../../../servlet/ServletException.js';
import type { AuthenticationDetailsSource } from '../../../authentication/AuthenticationDetailsSource.js';
import type { AuthenticationManager } from '../../../authentication/AuthenticationManager.js';
import type { Authentication } from '../../../core/Authentication.js';
import { AuthenticationException } from '../../../core/AuthenticationException.js';
import type { SecurityContext } from '../../../core/context/SecurityContext.js';
import type { SecurityContextHolderStrategy } from '../../../core/context/SecurityContextHolderStrategy.js';
import { RefusalLine } from '../../../diagnostics/internal/RefusalLine.js';
import { describeRequest } from '../../internal/describeRequest.js';
import { isOutage, logOutage } from '../../internal/outage.js';

// The steps that the login filters share.

/** Asks the manager, which must give an authentication or throw. */
export function authenticateWith(manager: AuthenticationManager | null, attempt: Authentication): Awaitable<Authentication> {
  Assert.state(manager != null, 'The login filter has no AuthenticationManager. Call setAuthenticationManager.');
  const outcome = andThen(manager.authenticate(attempt), (result) => {
    if (result == null)
      throw new ServletException(
        `${describeType(manager)}.authenticate() gave nothing. It must give an Authentication, or throw.`,
      );
    return result;
  });
  return mustAwait('AuthenticationManager.authenticate', outcome);
}

/** For a further factor of the same user: the result, with the authorities that the user already holds. */
export function withEarlierFactors(result: Authentication, strategy: SecurityContextHolderStrategy): Authentication {
  const current = strategy.getContext().getAuthentication();
  // An inherited toBuilder would rebuild the token as its superclass.
  const rebuildable = Object.hasOwn(Object.getPrototypeOf(result) as object, 'toBuilder');
  if (!current?.isAuthenticated() || !rebuildable || !result.toBuilder || current.getName() !== result.getName()) return result;
  const fresh = new Set(Array.from(result.getAuthorities(), (granted) => granted.getAuthority()));
  const earlier = [...current.getAuthorities()].filter((granted) => !fresh.has(granted.getAuthority()));
  return result
    .toBuilder()
    .authorities((authorities) => authorities.push(...earlier))
    .build();
}

/** Makes the authentication current, in a new context: other requests of the session may share the old one. */
export function makeCurrent(authentication: Authentication, strategy: SecurityContextHolderStrategy): SecurityContext {
  const context = strategy.createEmptyContext();
  context.setAuthentication(authentication);
  strategy.setContext(context);
  return context;
}

/** Throws on anything but an AuthenticationException, and logs that. */
export function asLoginFailure(failure: unknown, request: HttpServletRequest, logger: Log): AuthenticationException {
  if (!(failure instanceof AuthenticationException)) throw failure;
  if (isOutage(failure)) logOutage(request, failure);
  else {
    RefusalLine.note(request, null, () => ({ cause: 'login', level: 'debug', text: `The login failed with ${failure.name}.` }));
    logger.trace(() => `The login at ${describeRequest(request)} failed with ${failure.name}`);
  }
  return failure;
}

export function detailsFrom(
  source: AuthenticationDetailsSource<HttpServletRequest, unknown>,
  request: HttpServletRequest,
): unknown {
  return requireSync(source.buildDetails(request), source, 'buildDetails');
}
