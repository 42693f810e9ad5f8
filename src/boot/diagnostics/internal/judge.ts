// Follows a request through the filters of its chain.
import { describeType } from '../../../lang/internal/interfaces.js';
import { LOGGER_PACKAGES } from '../../../lang/internal/loggerPackages.js';
import { AccessDeniedException } from '../../../security/access/AccessDeniedException.js';
import { AuthenticationCredentialsNotFoundException } from '../../../security/authentication/AuthenticationExceptions.js';
import { AuthenticationTrustResolverImpl } from '../../../security/authentication/AuthenticationTrustResolverImpl.js';
import { AuthorizationDecision } from '../../../security/authorization/AuthorizationDecision.js';
import type { AuthorizationManager } from '../../../security/authorization/AuthorizationManager.js';
import type { AuthorizationResult } from '../../../security/authorization/AuthorizationResult.js';
import { decide, describe, isGranted } from '../../../security/authorization/internal/results.js';
import { ObservationAuthorizationManager } from '../../../security/authorization/ObservationAuthorizationManager.js';
import { standsAt } from '../../../security/config/internal/chainChecks.js';
import type { Authentication } from '../../../security/core/Authentication.js';
import { AuthenticationException } from '../../../security/core/AuthenticationException.js';
import { SecurityContextHolder } from '../../../security/core/context/SecurityContextHolder.js';
import { prefixHint } from '../../../security/diagnostics/internal/denials.js';
import { targetOf } from '../../../security/diagnostics/internal/Deployment.js';
import { showMatcher } from '../../../security/diagnostics/internal/names.js';
import { anonymousOf } from '../../../security/diagnostics/internal/rules.js';
import { AuthorizationFilter } from '../../../security/web/access/intercept/AuthorizationFilter.js';
import { RequestMatcherDelegatingAuthorizationManager } from '../../../security/web/access/intercept/RequestMatcherDelegatingAuthorizationManager.js';
import { AbstractAuthenticationProcessingFilter } from '../../../security/web/authentication/AbstractAuthenticationProcessingFilter.js';
import { LogoutFilter } from '../../../security/web/authentication/logout/LogoutFilter.js';
import { DefaultLoginPageGeneratingFilter } from '../../../security/web/authentication/ui/DefaultLoginPageGeneratingFilter.js';
import { DefaultLogoutPageGeneratingFilter } from '../../../security/web/authentication/ui/DefaultLogoutPageGeneratingFilter.js';
import { DefaultOneTimeTokenSubmitPageGeneratingFilter } from '../../../security/web/authentication/ui/DefaultOneTimeTokenSubmitPageGeneratingFilter.js';
import { DefaultResourcesFilter } from '../../../security/web/authentication/ui/DefaultResourcesFilter.js';
import { CsrfFilter } from '../../../security/web/csrf/CsrfFilter.js';
import { RequestMatcherRedirectFilter } from '../../../security/web/RequestMatcherRedirectFilter.js';
import type { SecurityFilterChain } from '../../../security/web/SecurityFilterChain.js';
import { HttpsRedirectFilter } from '../../../security/web/transport/HttpsRedirectFilter.js';
import type { Filter } from '../../../servlet/Filter.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { CorsFilter } from '../../../web/filter/CorsFilter.js';
import type { RequestExplanation } from '../RequestExplanation.js';

export type Outcome = Pick<RequestExplanation, 'verdict' | 'reason'>;

/** The steps so far. */
export interface Draft {
  containerFilters: RequestExplanation['containerFilters'];
  readonly skippedChains: RequestExplanation['skippedChains'][number][];
  chain: RequestExplanation['chain'];
  rule: RequestExplanation['rule'];
  readonly notes: string[];
}

interface Trial {
  readonly chain: SecurityFilterChain;
  readonly request: HttpServletRequest;
  readonly response: HttpServletResponse;
  readonly caller: Authentication | null;
}

/** These may answer a request themselves, and change nothing else, so they are really run. */
const HARMLESS = new Set<unknown>([
  CorsFilter,
  DefaultLoginPageGeneratingFilter,
  DefaultLogoutPageGeneratingFilter,
  DefaultOneTimeTokenSubmitPageGeneratingFilter,
  DefaultResourcesFilter,
  HttpsRedirectFilter,
  RequestMatcherRedirectFilter,
]);

/** Ours that may answer a request, but cannot be asked without effects. */
const UNASKED = [
  'ChannelProcessingFilter',
  'GenerateOneTimeTokenFilter',
  'OAuth2AuthorizationRequestRedirectFilter',
  'Saml2WebSsoAuthenticationRequestFilter',
] as const;

export async function judge(trial: Trial, draft: Draft): Promise<Outcome> {
  const filters = trial.chain.getFilters().map(targetOf);
  if (filters.length === 0) return { verdict: 'unsecured', reason: 'The path is ignored, so no security filter runs.' };
  const unasked = filters.filter(
    (filter) => !LOGGER_PACKAGES.has(describeType(filter)) || UNASKED.some((at) => standsAt(filter, at)),
  );
  if (unasked.length > 0)
    draft.notes.push(`These filters were not run, and may answer first: ${[...new Set(unasked.map(describeType))].join(', ')}.`);
  let outcome: Outcome = { verdict: 'granted', reason: 'The chain has no rules, so it lets every request through.' };
  for (const filter of filters) {
    const name = describeType(filter);
    if (filter instanceof CsrfFilter && filter.requiresToken(trial.request))
      draft.notes.push('The request needs a valid CSRF token. Without one, CsrfFilter refuses it first.');
    if (await answers(filter, trial)) return { verdict: 'answered', reason: `${name} answers it, and no rule is asked.` };
    if (authorizes(filter)) outcome = await authorize(name, filter.getAuthorizationManager(), trial, draft);
    if (outcome.verdict !== 'granted') break;
  }
  return outcome;
}

/** The interceptor of `authorizeRequests` offers its rules as a manager too. */
function authorizes(filter: Filter): filter is Filter & Pick<AuthorizationFilter, 'getAuthorizationManager'> {
  return (
    filter instanceof AuthorizationFilter ||
    (standsAt(filter, 'FilterSecurityInterceptor') && 'getAuthorizationManager' in filter)
  );
}

async function answers(filter: Filter, { request, response }: Trial): Promise<boolean> {
  if (filter instanceof LogoutFilter) return filter['requiresLogout'](request, response);
  if (filter instanceof AbstractAuthenticationProcessingFilter) return filter['requiresAuthentication'](request, response);
  if (!HARMLESS.has(filter.constructor)) return false;
  let passed = false;
  await filter.doFilter(request, response, { doFilter: () => void (passed = true) });
  return !passed;
}

async function authorize(
  filter: string,
  given: AuthorizationManager<HttpServletRequest>,
  trial: Trial,
  draft: Draft,
): Promise<Outcome> {
  const manager = ObservationAuthorizationManager.unwrap(given) ?? given;
  let subject = filter;
  if (manager instanceof RequestMatcherDelegatingAuthorizationManager) {
    const index = manager.indexOfRule(trial.request);
    const rule = manager.getRules()[index];
    if (rule)
      draft.rule = { number: index + 1, matcher: showMatcher(rule.getRequestMatcher()), access: describe(rule.getEntry()) };
    subject = rule ? `Rule ${index + 1}` : 'No rule covers the request, which';
  }
  const caller = trial.caller ?? anonymousOf(trial.chain);
  const result = await SecurityContextHolder.runAs(caller, () => ask(manager, caller, trial.request));
  if (result === 'login')
    return { verdict: 'login-required', reason: `${subject} asks for a login, so the entry point answers.` };
  if (result === null || isGranted(result))
    return { verdict: 'granted', reason: `${subject} ${result ? 'grants' : 'does not deny'} access.` };
  const hint = prefixHint(result, caller);
  if (hint) draft.notes.push(hint);
  const trust = new AuthenticationTrustResolverImpl();
  return trust.isAnonymous(caller) || trust.isRememberMe(caller)
    ? { verdict: 'login-required', reason: `${subject} denies access, so the entry point asks for a login.` }
    : { verdict: 'denied', reason: `${subject} denies access, so the access-denied handler answers (403 by default).` };
}

async function ask(
  manager: AuthorizationManager<HttpServletRequest>,
  caller: Authentication | null,
  request: HttpServletRequest,
): Promise<AuthorizationResult | null | 'login'> {
  const supplier = (): Authentication => {
    if (caller === null) throw new AuthenticationCredentialsNotFoundException('There is no caller');
    return caller;
  };
  try {
    return await decide(manager, supplier, request);
  } catch (failure) {
    if (failure instanceof AuthenticationException) return 'login';
    if (failure instanceof AccessDeniedException) return new AuthorizationDecision(false);
    throw failure;
  }
}
