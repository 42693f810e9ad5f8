// What is said when authorization denies a request.
import { capitalised } from '../../../lang/internal/capitalised.js';
import { RequestScope } from '../../../lang/internal/RequestScope.js';
import { DispatcherType } from '../../../servlet/DispatcherType.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { RequestDispatcher } from '../../../servlet/RequestDispatcher.js';
import { AuthenticationTrustResolverImpl } from '../../authentication/AuthenticationTrustResolverImpl.js';
import { AuthorityAuthorizationDecision } from '../../authorization/AuthorityAuthorizationDecision.js';
import { AuthorizationDeniedException } from '../../authorization/AuthorizationDeniedException.js';
import type { AuthorizationManager } from '../../authorization/AuthorizationManager.js';
import type { AuthorizationResult } from '../../authorization/AuthorizationResult.js';
import { describe } from '../../authorization/internal/results.js';
import { ObservationAuthorizationManager } from '../../authorization/ObservationAuthorizationManager.js';
import type { Authentication } from '../../core/Authentication.js';
import type { SecurityContextHolderStrategy } from '../../core/context/SecurityContextHolderStrategy.js';
import { RequestMatcherDelegatingAuthorizationManager } from '../../web/access/intercept/RequestMatcherDelegatingAuthorizationManager.js';
import { describeRequest } from '../../web/internal/describeRequest.js';
import { showRule } from './names.js';
import { quietly, RefusalLine, refusalLog, type Remark } from './RefusalLine.js';

export const OPEN_ERROR_PAGE = 'Put dispatcherTypeMatchers(DispatcherType.ERROR).permitAll() first among the rules.';

const MAX_AUTHORITIES = 12;
const trust = new AuthenticationTrustResolverImpl();

/** For the filter that asked the manager. */
export function noteDenial(
  filter: object,
  request: HttpServletRequest,
  manager: AuthorizationManager<HttpServletRequest>,
  result: AuthorizationResult,
  strategy: SecurityContextHolderStrategy,
): void {
  quietly(() => {
    if (request.getDispatcherType() === DispatcherType.ERROR) return noteDeniedErrorPage(filter, request);
    const caller = strategy.getContext().getAuthentication();
    // Finding the rule asks the matchers again, which is not worth it for a line that is seldom written.
    const decider = isNobody(caller) && !refusalLog.isDebugEnabled() ? 'the rules' : deciderOf(manager, request);
    const then = RefusalLine.current()?.by
      ? ` the ${request.getDispatcherType()} dispatch of ${describeRequest(request)} to`
      : '';
    RefusalLine.note(request, filter, () => remarkOn(decider, `denied${then}`, result, caller));
  });
}

/** For an exception from the application, such as method security's. Its message may hold anything, so it is left out. */
export function noteThrownDenial(
  filter: object,
  request: HttpServletRequest,
  thrown: Error,
  strategy: SecurityContextHolderStrategy,
): void {
  quietly(() => {
    // A filter that threw has not passed the request on.
    const thrower = RequestScope.own()?.stoppedBy ?? null;
    if (request.getDispatcherType() === DispatcherType.ERROR && !thrower) return noteDeniedErrorPage(filter, request);
    if (RefusalLine.current()?.by || !RequestScope.own()?.application) return;
    const caller = strategy.getContext().getAuthentication();
    const result = thrown instanceof AuthorizationDeniedException ? thrown.getAuthorizationResult() : null;
    const decider = `${thrower ? 'it' : 'the application'} threw ${thrown.name}${result ? ` (${describe(result)})` : ''}, which`;
    RefusalLine.note(request, thrower ?? filter, () => ({
      ...remarkOn(decider, 'denied', result, caller),
      cause: `thrown ${thrown.name}`,
    }));
  });
}

/** For a RequestCache, once it has saved the request. */
export function noteSavedRequest(request: HttpServletRequest): void {
  if (request.getDispatcherType() !== DispatcherType.ERROR) return;
  const text = 'That ERROR dispatch became the saved request, so the login will lead to the error page.';
  RefusalLine.note(request, null, (status) =>
    status === null || (status >= 300 && status < 400) ? { cause: 'saved error', level: 'warn', text } : null,
  );
}

/** Says so when a role and an authority differ only by `ROLE_`. */
export function prefixHint(result: AuthorizationResult | null, caller: Authentication | null): string | null {
  const held = authoritiesOf(caller);
  for (const name of result ? wantedBy(result) : []) {
    const near = held.includes(name) ? undefined : held.find((each) => `ROLE_${each}` === name || each === `ROLE_${name}`);
    if (near)
      return `The required ${name} and the held ${near} differ only by the prefix, which hasRole() and roles() add, and hasAuthority() and authorities() do not.`;
  }
  return null;
}

export function authoritiesOf(caller: Authentication | null): string[] {
  return Array.from(caller?.getAuthorities() ?? [], (authority) => String(authority.getAuthority()));
}

function isNobody(caller: Authentication | null): boolean {
  return caller === null || trust.isAnonymous(caller);
}

/** Null when no rule covers the request. */
function deciderOf(given: AuthorizationManager<HttpServletRequest>, request: HttpServletRequest): string | null {
  const manager = ObservationAuthorizationManager.unwrap(given) ?? given;
  if (!(manager instanceof RequestMatcherDelegatingAuthorizationManager)) return describe(manager);
  const index = manager.indexOfRule(request);
  const rule = manager.getRules()[index];
  return rule ? showRule(rule, index) : null;
}

function remarkOn(
  decider: string | null,
  verb: string,
  result: AuthorizationResult | null,
  caller: Authentication | null,
): Remark {
  const denied = (whom: string): string =>
    decider === null
      ? `No rule covers it, so access was ${verb === 'denied' ? 'denied to' : verb} ${whom}. Add a rule, or end them with anyRequest().`
      : `${capitalised(decider)} ${verb} ${whom}.`;
  if (isNobody(caller)) return { cause: 'anonymous', level: 'debug', text: denied('a caller who is not logged in') };
  if (trust.isRememberMe(caller))
    return { cause: 'remembered', level: 'debug', text: denied('a caller who is only remembered, and must log in') };
  const held = authoritiesOf(caller);
  const shown = held.length > MAX_AUTHORITIES ? [...held.slice(0, MAX_AUTHORITIES), '...'] : held;
  const hint = prefixHint(result, caller);
  const remedy = hint ?? (decider === null ? '' : 'If that is not meant, change what is required, or what the user holds.');
  return {
    cause: `${hint ? 'prefix' : 'denied'} ${decider}`,
    level: hint ? 'warn' : 'info',
    text: `${denied(`a caller with [${shown.join(', ')}]`)} ${remedy}`.trimEnd(),
  };
}

function wantedBy(result: AuthorizationResult): string[] {
  if (result instanceof AuthorityAuthorizationDecision) return result.getAuthorities().map((each) => String(each.getAuthority()));
  return [...describe(result).matchAll(/has(?:Any|All)?(Role|Authorit)\w{0,3}\(([^()]*)\)/g)].flatMap(([, kind, list = '']) =>
    [...list.matchAll(/['"]([^'"]*)['"]/g)].map(([, name = '']) =>
      kind === 'Role' && !name.startsWith('ROLE_') ? `ROLE_${name}` : name,
    ),
  );
}

function noteDeniedErrorPage(filter: object, request: HttpServletRequest): void {
  const original = request.getAttribute<number>(RequestDispatcher.ERROR_STATUS_CODE);
  const follows = Boolean(RefusalLine.current()?.by);
  const denied = `The status was ${original}, but the ERROR dispatch to ${describeRequest(request).split(' ')[1]} was denied`;
  RefusalLine.note(request, filter, (status) => {
    if (status !== original)
      return { cause: `hidden ${original}`, level: 'warn', text: `${denied}, which hid it. ${OPEN_ERROR_PAGE}` };
    return follows ? null : { cause: 'error page', level: 'debug', text: `${denied}, so there is no body. ${OPEN_ERROR_PAGE}` };
  });
}
