// What FilterChainProxy says of a request that did not simply succeed.
import { RequestScope } from '../../../lang/internal/RequestScope.js';
import { DispatcherType } from '../../../servlet/DispatcherType.js';
import type { Filter } from '../../../servlet/Filter.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { describeFilter } from '../../../servlet/internal/describeFilter.js';
import { CorsUtils } from '../../../web/cors/CorsUtils.js';
import { CorsFilter } from '../../../web/filter/CorsFilter.js';
import { ObservationAuthorizationManager } from '../../authorization/ObservationAuthorizationManager.js';
import { SingleResultAuthorizationManager } from '../../authorization/SingleResultAuthorizationManager.js';
import { AuthorizationFilter } from '../../web/access/intercept/AuthorizationFilter.js';
import { RequestMatcherDelegatingAuthorizationManager } from '../../web/access/intercept/RequestMatcherDelegatingAuthorizationManager.js';
import { AbstractAuthenticationProcessingFilter } from '../../web/authentication/AbstractAuthenticationProcessingFilter.js';
import { LogoutFilter } from '../../web/authentication/logout/LogoutFilter.js';
import type { SecurityFilterChain } from '../../web/SecurityFilterChain.js';
import { showChain, showRule } from './names.js';
import { quietly, RefusalLine, refusalLog, type Remark } from './RefusalLine.js';
import { untrustedForwarding } from './untrustedForwarding.js';

export function noteRejection(request: HttpServletRequest, rejection: Error): void {
  const setter = /call (set\w+)/.exec(rejection.message)?.[1] ?? '';
  RefusalLine.note(request, 'the firewall', () => ({ cause: `firewall ${setter}`, level: 'warn', text: rejection.message }));
}

/** Called as the security filters unwind, with the request as it was before the firewall. */
export function reviewDispatch(
  request: HttpServletRequest,
  response: HttpServletResponse,
  chains: readonly SecurityFilterChain[],
  chain: SecurityFilterChain | null,
): void {
  const scope = RequestScope.own();
  if (!scope?.application) return;
  quietly(() => {
    const earlier = RefusalLine.current();
    const status = response.getStatus();
    const filters = chain?.getFilters() ?? [];
    const note = (by: object | null, remark: () => Remark | null): void => RefusalLine.note(request, by, remark);
    const first = request.getDispatcherType() === DispatcherType.REQUEST;
    const refused = Boolean(earlier?.by);
    const stopper = scope.stoppedBy;

    if (first && stopper && !refused && (status >= 400 || earlier || refusalLog.isDebugEnabled()))
      note(stopper, () => remarkOnStop(stopper, request, status, filters));
    if (first && stopper && !(stopper instanceof CorsFilter) && status >= 300 && request.getMethod() === 'OPTIONS')
      note(stopper, () => remarkOnPreflight(request, filters));
    if (first && !stopper && (status === 404 || status === 405)) note(null, () => remarkOnLogout(request, filters));
    const location = status >= 300 && status < 400 ? response.getHeader('Location') : null;
    if (location !== null && first && refused) note(null, () => remarkOnLoop(request, location));
    const forwarding = location === null ? null : untrustedForwarding(request);
    if (forwarding) note(stopper, () => forwarding);

    const line = RefusalLine.current();
    if (line && chain && (first || !earlier)) line.chain ??= showChain(chain, chains.indexOf(chain));
  });
}

function remarkOnStop(stopper: object, request: HttpServletRequest, status: number, filters: readonly Filter[]): Remark {
  const name = describeFilter(stopper);
  if (stopper instanceof CorsFilter && status === 403) {
    const text =
      'The CorsConfiguration for this path does not allow its origin, method or headers. If it should, add them there.';
    return { cause: 'cors', level: 'info', text };
  }
  const ownUrl = stopper instanceof AbstractAuthenticationProcessingFilter || stopper instanceof LogoutFilter;
  const rule = (status === 401 || status === 403) && !ownUrl ? openRuleFor(request, filters) : null;
  if (rule === null) return { cause: 'stopped', level: 'debug', text: 'The filters after it did not run.' };
  return {
    cause: `open ${name}`,
    level: 'warn',
    text:
      `The URL is open by ${rule}, but permitAll skips no filter, and this one refused the request by itself. ` +
      'Send no bad credentials to it, have the filter pass such requests on, or give the URL a chain without the filter.',
  };
}

function openRuleFor(request: HttpServletRequest, filters: readonly Filter[]): string | null {
  const guard = filters.find((filter) => filter instanceof AuthorizationFilter);
  const manager = ObservationAuthorizationManager.unwrap(guard?.getAuthorizationManager());
  if (!(manager instanceof RequestMatcherDelegatingAuthorizationManager)) return null;
  const index = manager.indexOfRule(request);
  const rule = manager.getRules()[index];
  return rule?.getEntry() === SingleResultAuthorizationManager.permitAll() ? showRule(rule, index) : null;
}

function remarkOnPreflight(request: HttpServletRequest, filters: readonly Filter[]): Remark | null {
  if (!CorsUtils.isPreFlightRequest(request)) return null;
  const remedy = filters.some((filter) => filter instanceof CorsFilter)
    ? 'Put that filter after CorsFilter.'
    : 'Configure http.cors() on this chain, which answers it first.';
  return { cause: 'preflight', level: 'warn', text: `It is a CORS preflight, which never carries credentials. ${remedy}` };
}

function remarkOnLogout(request: HttpServletRequest, filters: readonly Filter[]): Remark | null {
  if (!filters.some((filter) => filter instanceof LogoutFilter && filter.wantsPost(request))) return null;
  const text = 'Logout takes a POST while CSRF protection is on. Replace the link with a form that posts the CSRF token.';
  return { cause: 'logout', level: 'warn', text };
}

function remarkOnLoop(request: HttpServletRequest, location: string): Remark | null {
  const path = location.replace(/^https?:\/\/[^/]*/, '').split(/[?;]/, 1)[0];
  if (request.getMethod() !== 'GET' || path !== request.getRequestURI()) return null;
  const text = 'This is the login page, so it redirects to itself. Open it to everyone with permitAll().';
  return { cause: 'login loop', level: 'warn', text };
}
