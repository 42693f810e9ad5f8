import type { Filter } from '../../../../../../servlet/Filter.js';
import { SingleResultAuthorizationManager } from '../../../../../authorization/SingleResultAuthorizationManager.js';
import { AuthorizationManagerWebInvocationPrivilegeEvaluator } from '../../../../../web/access/AuthorizationManagerWebInvocationPrivilegeEvaluator.js';
import { AuthorizationFilter } from '../../../../../web/access/intercept/AuthorizationFilter.js';
import { RequestMatcherDelegatingAuthorizationManager } from '../../../../../web/access/intercept/RequestMatcherDelegatingAuthorizationManager.js';
import type { SecurityFilterChain } from '../../../../../web/SecurityFilterChain.js';
import type { RequestMatcher } from '../../../../../web/util/matcher/RequestMatcher.js';
import { standsAt } from '../../../../internal/chainChecks.js';

/** An evaluator that answers by the chains' rules. As in Spring, a chain with no rules is passed over; in Security 5, it allows. */
export function privilegeEvaluatorOf(
  ignored: readonly RequestMatcher[],
  chains: readonly SecurityFilterChain[],
  security5: boolean,
): AuthorizationManagerWebInvocationPrivilegeEvaluator {
  const open = SingleResultAuthorizationManager.permitAll();
  const guarded = chains.flatMap((chain) => {
    const filter = chain.getFilters().find(hasRules);
    return filter || security5 ? [{ chain, manager: filter?.getAuthorizationManager() ?? open }] : [];
  });
  if (ignored.length === 0 && guarded.length === 0) return new AuthorizationManagerWebInvocationPrivilegeEvaluator(open);
  const rules = RequestMatcherDelegatingAuthorizationManager.builder();
  for (const matcher of ignored) rules.add(matcher, open);
  for (const { chain, manager } of guarded) {
    rules.add(
      (request) => chain.matches(request),
      (authentication, context) => manager.authorize(authentication, context.getRequest()),
    );
  }
  if (security5) rules.anyRequest().permitAll();
  return new AuthorizationManagerWebInvocationPrivilegeEvaluator(rules.build());
}

function hasRules(filter: Filter): filter is Filter & Pick<AuthorizationFilter, 'getAuthorizationManager'> {
  return filter instanceof AuthorizationFilter || standsAt(filter, 'FilterSecurityInterceptor');
}
