import { SingleResultAuthorizationManager } from '../../../../../authorization/SingleResultAuthorizationManager.js';
import { AuthorizationManagerWebInvocationPrivilegeEvaluator } from '../../../../../web/access/AuthorizationManagerWebInvocationPrivilegeEvaluator.js';
import { AuthorizationFilter } from '../../../../../web/access/intercept/AuthorizationFilter.js';
import { RequestMatcherDelegatingAuthorizationManager } from '../../../../../web/access/intercept/RequestMatcherDelegatingAuthorizationManager.js';
import type { SecurityFilterChain } from '../../../../../web/SecurityFilterChain.js';
import type { RequestMatcher } from '../../../../../web/util/matcher/RequestMatcher.js';

/** An evaluator that answers by the chains' rules. As in Spring, a chain with no rules is passed over. */
export function privilegeEvaluatorOf(
  ignored: readonly RequestMatcher[],
  chains: readonly SecurityFilterChain[],
): AuthorizationManagerWebInvocationPrivilegeEvaluator {
  const guarded = chains.flatMap((chain) => {
    const filter = chain.getFilters().find((each) => each instanceof AuthorizationFilter);
    return filter ? [{ chain, manager: filter.getAuthorizationManager() }] : [];
  });
  const open = SingleResultAuthorizationManager.permitAll();
  if (ignored.length === 0 && guarded.length === 0) return new AuthorizationManagerWebInvocationPrivilegeEvaluator(open);
  const rules = RequestMatcherDelegatingAuthorizationManager.builder();
  for (const matcher of ignored) rules.add(matcher, open);
  for (const { chain, manager } of guarded) {
    rules.add(
      (request) => chain.matches(request),
      (authentication, context) => manager.authorize(authentication, context.getRequest()),
    );
  }
  return new AuthorizationManagerWebInvocationPrivilegeEvaluator(rules.build());
}
