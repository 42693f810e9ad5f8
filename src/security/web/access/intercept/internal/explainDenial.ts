import { DispatcherType } from '../../../../../servlet/DispatcherType.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import { RequestDispatcher } from '../../../../../servlet/RequestDispatcher.js';
import { AuthorityAuthorizationDecision } from '../../../../authorization/AuthorityAuthorizationDecision.js';
import type { AuthorizationManager } from '../../../../authorization/AuthorizationManager.js';
import type { AuthorizationResult } from '../../../../authorization/AuthorizationResult.js';
import { describe } from '../../../../authorization/internal/results.js';
import type { Authentication } from '../../../../core/Authentication.js';
import { describeRequest } from '../../../internal/describeRequest.js';
import { RequestMatcherDelegatingAuthorizationManager } from '../RequestMatcherDelegatingAuthorizationManager.js';

/** The log line for a denial: who was refused what, by which rule, and the likely mistake if there is one. */
export function explainDenial(
  request: HttpServletRequest,
  manager: AuthorizationManager<HttpServletRequest>,
  result: AuthorizationResult,
  caller: Authentication | null,
): string {
  const held = (caller?.getAuthorities() ?? []).map((authority) => authority.getAuthority());
  const reason =
    manager instanceof RequestMatcherDelegatingAuthorizationManager
      ? manager.explain(request)
      : `${describe(manager)} gave ${describe(result)}`;
  const hints = [errorPageHint(request), preflightHint(request), prefixHint(result, held)].filter((hint) => hint !== null);
  return [`Denied ${describeRequest(request)} to a caller with [${held.join(', ')}]: ${reason}.`, ...hints].join(' ');
}

function errorPageHint(request: HttpServletRequest): string | null {
  if (request.getDispatcherType() !== DispatcherType.ERROR) return null;
  const status = request.getAttribute<number>(RequestDispatcher.ERROR_STATUS_CODE);
  return `This is the ERROR dispatch for status ${status}, which the denial may hide. To show it, add dispatcherTypeMatchers(DispatcherType.ERROR).permitAll().`;
}

function preflightHint(request: HttpServletRequest): string | null {
  const asks =
    request.getMethod() === 'OPTIONS' && request.getHeaderNames().some((name) => /^access-control-request-method$/i.test(name));
  return asks ? 'It is a CORS preflight, which carries no credentials. Configure http.cors() to answer it first.' : null;
}

function prefixHint(result: AuthorizationResult, held: (string | null)[]): string | null {
  const wanted =
    result instanceof AuthorityAuthorizationDecision ? result.getAuthorities().map((each) => each.getAuthority()) : [];
  for (const name of wanted) {
    const near = held.find((each) => `ROLE_${each}` === name || each === `ROLE_${name}`);
    if (near)
      return `${name} and ${near} differ only by the prefix, which hasRole() and roles() add, and hasAuthority() and authorities() do not.`;
  }
  return null;
}
