import { areEqual } from '../../../lang/internal/collections.js';
import { describeType } from '../../../lang/internal/interfaces.js';
import { lineageOf } from '../../../lang/internal/objects.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import type { Filter } from '../../../servlet/Filter.js';
import { AuthorizationFilter } from '../../web/access/intercept/AuthorizationFilter.js';
import { DefaultSecurityFilterChain } from '../../web/DefaultSecurityFilterChain.js';
import type { FilterChainProxy } from '../../web/FilterChainProxy.js';
import { type PositionName, positionOf } from '../../web/internal/ChainPosition.js';
import type { SecurityFilterChain } from '../../web/SecurityFilterChain.js';
import { UnreachableFilterChainException } from '../../web/UnreachableFilterChainException.js';
import { AnyRequestMatcher } from '../../web/util/matcher/AnyRequestMatcher.js';
import { describeMatcher } from '../../web/util/matcher/internal/matching.js';
import type { RequestMatcher } from '../../web/util/matcher/RequestMatcher.js';

const logger = LogFactory.getLog('vernal.security.config.FilterChainValidator');

/** WebSecurity validates its proxy, and the context does so again when it initialises that bean. */
const warnedOf = new WeakSet<SecurityFilterChain>();

/** What both validators check: that each chain can be reached, and how it authorizes. */
export function checkChains(proxy: FilterChainProxy): void {
  const chains = proxy.getFilterChains();
  for (const [index, chain] of chains.entries()) {
    const next = chains[index + 1];
    const matcher = matcherOf(chain);
    if (next && matcher instanceof AnyRequestMatcher) throw unreachable(chain, next, 'takes every request');
    if (next && matcher && areEqual(matcher, matcherOf(next))) throw unreachable(chain, next, 'has the same matcher');
  }
  for (const chain of chains) {
    if (warnedOf.has(chain) || !chain.getFilters().some((filter) => standsAt(filter, 'FilterSecurityInterceptor'))) continue;
    warnedOf.add(chain);
    logger.warn(`${nameOf(chain)} uses authorizeRequests, which is deprecated. Move its rules to authorizeHttpRequests.`);
    if (chain.getFilters().some((filter) => filter instanceof AuthorizationFilter)) {
      logger.warn(`${nameOf(chain)} has the rules of both authorizeRequests and authorizeHttpRequests. Keep only the latter.`);
    }
  }
}

/** Whether the filter's class, or a superclass, declared that position. */
export function standsAt(filter: Filter, position: PositionName): boolean {
  return lineageOf(filter.constructor).some((type) => positionOf(type) === position);
}

export function nameOf(chain: SecurityFilterChain): string {
  if (!(chain instanceof DefaultSecurityFilterChain)) return `the chain ${describeType(chain)}`;
  const name = chain.getBeanName();
  return `the chain ${name ? `"${name}" ` : ''}for ${describeMatcher(chain.getRequestMatcher())}`;
}

function matcherOf(chain: SecurityFilterChain): RequestMatcher | null {
  return chain instanceof DefaultSecurityFilterChain ? chain.getRequestMatcher() : null;
}

function unreachable(earlier: SecurityFilterChain, later: SecurityFilterChain, why: string): UnreachableFilterChainException {
  return new UnreachableFilterChainException(
    `No request can reach ${nameOf(later)}: ${nameOf(earlier)} comes before it and ${why}, and only the first chain that matches runs. ` +
      'Narrow the earlier chain with securityMatcher(...), or give it a later @Order. If the later one only adds filters for every request, ' +
      'register each through a FilterRegistrationBean ordered just after the security filter (SecurityFilterProperties.getOrder() + 1).',
    earlier,
    later,
  );
}
