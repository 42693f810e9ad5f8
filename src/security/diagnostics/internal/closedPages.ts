// Finds the login and error pages that a caller without a login cannot reach.
import { DispatcherType } from '../../../servlet/DispatcherType.js';
import { SingleResultAuthorizationManager } from '../../authorization/SingleResultAuthorizationManager.js';
import { ExceptionTranslationFilter } from '../../web/access/ExceptionTranslationFilter.js';
import { DelegatingAuthenticationEntryPoint } from '../../web/authentication/DelegatingAuthenticationEntryPoint.js';
import { LoginUrlAuthenticationEntryPoint } from '../../web/authentication/LoginUrlAuthenticationEntryPoint.js';
import { DefaultLoginPageGeneratingFilter } from '../../web/authentication/ui/DefaultLoginPageGeneratingFilter.js';
import type { AuthenticationEntryPoint } from '../../web/AuthenticationEntryPoint.js';
import type { SecurityFilterChain } from '../../web/SecurityFilterChain.js';
import { OPEN_ERROR_PAGE } from './denials.js';
import type { Deployment } from './Deployment.js';
import type { Finding } from './Finding.js';
import { matcherOf, showChain, showRule } from './names.js';
import { reachesOf } from './reach.js';
import { quietly } from './RefusalLine.js';
import { admitsAnonymous, authorizationFilterOf, rulesOf, surelyMatches } from './rules.js';
import { standsAt } from '../../config/internal/chainChecks.js';

interface Closure {
  readonly chain: SecurityFilterChain;
  readonly reason: string;
}

/** Filters that answer their own login URL, before authorization. */
const REDIRECTING = ['OAuth2AuthorizationRequestRedirectFilter', 'Saml2WebSsoAuthenticationRequestFilter'] as const;

export function* closedLoginPages(deployment: Deployment, chains: readonly SecurityFilterChain[]): Generator<Finding> {
  const entryPoints = chains
    .flatMap((chain) => chain.getFilters().filter((filter) => filter instanceof ExceptionTranslationFilter))
    .flatMap((filter) => loginEntryPointsIn(filter.getAuthenticationEntryPoint()));
  const pages = new Map(entryPoints.map((each) => [each.getLoginFormUrl(), each['isUseForward']()]));
  for (const [page, forwards] of pages) {
    const closure = closureOf(deployment, page, forwards ? DispatcherType.FORWARD : DispatcherType.REQUEST);
    if (!closure || isServedByFilter(page, closure.chain)) continue;
    yield {
      code: 'closed-login-page',
      message: `The login page ${page} itself needs a login, so it will redirect to itself: ${closure.reason}. Open it with permitAll().`,
    };
  }
}

/** Where every page needs a login, so may the error page: it is a finding only if some page is public. */
export function* closedErrorPages(deployment: Deployment, chains: readonly SecurityFilterChain[]): Generator<Finding> {
  if (!chains.some(hasPublicPage)) return;
  for (const page of deployment.container.getErrorPagePaths()) {
    const closure = closureOf(deployment, page, DispatcherType.ERROR);
    if (!closure) continue;
    yield {
      code: 'closed-error-page',
      message:
        `The error page ${page} needs a login, so a public URL's 404 or 500 will arrive as 401, 403 or a login redirect: ` +
        `${closure.reason}. ${OPEN_ERROR_PAGE}`,
    };
  }
}

function loginEntryPointsIn(entryPoint: AuthenticationEntryPoint): LoginUrlAuthenticationEntryPoint[] {
  if (entryPoint instanceof DelegatingAuthenticationEntryPoint) return entryPoint.getEntryPoints().flatMap(loginEntryPointsIn);
  return entryPoint instanceof LoginUrlAuthenticationEntryPoint ? [entryPoint] : [];
}

function isServedByFilter(page: string, chain: SecurityFilterChain): boolean {
  return chain.getFilters().some((filter) => {
    if (filter instanceof DefaultLoginPageGeneratingFilter) return filter.getLoginPageUrl() === page;
    return REDIRECTING.some((position) => standsAt(filter, position)) && /\/(?:authorization|authenticate)\b/.test(page);
  });
}

function hasPublicPage(chain: SecurityFilterChain): boolean {
  return (rulesOf(chain) ?? []).some(
    (rule) =>
      rule.getEntry() === SingleResultAuthorizationManager.permitAll() &&
      reachesOf(rule.getRequestMatcher()).some(({ paths, method }) => paths !== null && (method ?? 'GET') === 'GET'),
  );
}

/** Null unless an anonymous GET of the page is certainly denied. */
function closureOf(deployment: Deployment, page: string, type: DispatcherType): Closure | null {
  const request = page.startsWith('/') ? quietly(() => deployment.imagine({ method: 'GET', target: page }, type).request) : null;
  if (request === null) return null;
  const chains = deployment.proxyFor(page.split('?', 1)[0] as string, type)?.getFilterChains() ?? [];
  const chain = chains.find((each) => surelyMatches(matcherOf(each), request) !== false);
  const rules = chain && surelyMatches(matcherOf(chain), request) ? rulesOf(chain) : null;
  if (!chain || !rules || authorizationFilterOf(chain)?.skips(type)) return null;
  const name = showChain(chain, chains.indexOf(chain));
  const rule = rules.find((each) => surelyMatches(each.getRequestMatcher(), request) !== false);
  if (!rule) return { chain, reason: `no rule of ${name} covers it` };
  const closed = surelyMatches(rule.getRequestMatcher(), request) && admitsAnonymous(rule, chain) === false;
  return closed ? { chain, reason: `it falls under ${showRule(rule, rules.indexOf(rule))} of ${name}` } : null;
}
