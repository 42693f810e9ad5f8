// Reads a chain's rules, and answers for them without running any of the application's own matchers or managers.
import { isPromise } from '../../../lang/internal/awaitables.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { AnonymousAuthenticationToken } from '../../authentication/AnonymousAuthenticationToken.js';
import { AllAuthoritiesAuthorizationManager } from '../../authorization/AllAuthoritiesAuthorizationManager.js';
import { AuthenticatedAuthorizationManager } from '../../authorization/AuthenticatedAuthorizationManager.js';
import { AuthorityAuthorizationManager } from '../../authorization/AuthorityAuthorizationManager.js';
import type { AuthorizationManager } from '../../authorization/AuthorizationManager.js';
import { isGranted } from '../../authorization/internal/results.js';
import { ObservationAuthorizationManager } from '../../authorization/ObservationAuthorizationManager.js';
import { SingleResultAuthorizationManager } from '../../authorization/SingleResultAuthorizationManager.js';
import { ExactUrlRequestMatcher } from '../../config/annotation/web/configurers/internal/ExactUrlRequestMatcher.js';
import { standsAt } from '../../config/internal/chainChecks.js';
import type { Authentication } from '../../core/Authentication.js';
import { AuthorizationFilter } from '../../web/access/intercept/AuthorizationFilter.js';
import { RequestMatcherDelegatingAuthorizationManager } from '../../web/access/intercept/RequestMatcherDelegatingAuthorizationManager.js';
import { AnonymousAuthenticationFilter } from '../../web/authentication/AnonymousAuthenticationFilter.js';
import type { SecurityFilterChain } from '../../web/SecurityFilterChain.js';
import { AnyRequestMatcher } from '../../web/util/matcher/AnyRequestMatcher.js';
import { DispatcherTypeRequestMatcher } from '../../web/util/matcher/DispatcherTypeRequestMatcher.js';
import { RegexRequestMatcher } from '../../web/util/matcher/RegexRequestMatcher.js';
import type { RequestMatcher } from '../../web/util/matcher/RequestMatcher.js';
import { RequestMatcherEntry } from '../../web/util/matcher/RequestMatcherEntry.js';
import { describeFilter } from '../../../servlet/internal/describeFilter.js';
import { reachesOf } from './reach.js';

/** Its entry is what decides: a manager, or a filter's description where the rules cannot be read. */
export type Rule = RequestMatcherEntry<object>;

const PLAIN_MANAGERS = new Set<unknown>([
  SingleResultAuthorizationManager,
  AuthenticatedAuthorizationManager,
  AuthorityAuthorizationManager,
  AllAuthoritiesAuthorizationManager,
]);
const PLAIN_MATCHERS = new Set<unknown>([DispatcherTypeRequestMatcher, RegexRequestMatcher, ExactUrlRequestMatcher]);

export function authorizationFilterOf(chain: SecurityFilterChain): AuthorizationFilter | undefined {
  return chain.getFilters().find((filter) => filter instanceof AuthorizationFilter);
}

/** Null for a chain that does not authorize. */
export function rulesOf(chain: SecurityFilterChain): readonly Rule[] | null {
  const manager = ObservationAuthorizationManager.unwrap(authorizationFilterOf(chain)?.getAuthorizationManager());
  if (manager instanceof RequestMatcherDelegatingAuthorizationManager) return manager.getRules();
  const older = chain.getFilters().find((filter) => standsAt(filter, 'FilterSecurityInterceptor'));
  const decider = manager ?? (older && { toString: () => `what ${describeFilter(older)} decides` });
  return decider ? [new RequestMatcherEntry<object>(AnyRequestMatcher.INSTANCE, decider)] : null;
}

/** Whether its description says all that it does. */
export function isPlain(manager: object): boolean {
  return PLAIN_MANAGERS.has(manager.constructor);
}

/** Who a caller without a login is in this chain. */
export function anonymousOf(chain: SecurityFilterChain): Authentication | null {
  const filter = chain.getFilters().find((each) => each instanceof AnonymousAuthenticationFilter);
  return filter ? new AnonymousAuthenticationToken('diagnostics', filter.getPrincipal(), filter.getAuthorities()) : null;
}

/** Null when only a real request could tell. */
export function admitsAnonymous(rule: Rule, chain: SecurityFilterChain): boolean | null {
  const manager = rule.getEntry() as AuthorizationManager<null>;
  if (!isPlain(manager)) return null;
  const caller = anonymousOf(chain);
  if (caller === null) return manager === SingleResultAuthorizationManager.permitAll();
  const result = manager.authorize(() => caller, null);
  return isPromise(result) ? null : result === null || isGranted(result);
}

/** Null when only a real request could tell. */
export function surelyMatches(matcher: RequestMatcher | null, request: HttpServletRequest): boolean | null {
  const answers = reachesOf(matcher).map((reach) =>
    reach.matcher && (reach.paths || PLAIN_MATCHERS.has(reach.matcher.constructor)) ? reach.matcher.matches(request) : null,
  );
  return answers.includes(true) || (answers.includes(null) ? null : false);
}
