// How diagnostics name chains, matchers and rules.
import { describeType } from '../../../lang/internal/interfaces.js';
import { describe } from '../../authorization/internal/results.js';
import { DefaultSecurityFilterChain } from '../../web/DefaultSecurityFilterChain.js';
import type { SecurityFilterChain } from '../../web/SecurityFilterChain.js';
import { PathPatternRequestMatcher } from '../../web/servlet/util/matcher/PathPatternRequestMatcher.js';
import { describeMatcher } from '../../web/util/matcher/internal/matching.js';
import { OrRequestMatcher } from '../../web/util/matcher/OrRequestMatcher.js';
import type { RequestMatcher } from '../../web/util/matcher/RequestMatcher.js';
import type { RequestMatcherEntry } from '../../web/util/matcher/RequestMatcherEntry.js';

/** Patterns as they were written, such as `GET /a/**, /b`. */
export function showMatcher(matcher: RequestMatcher): string {
  if (matcher.constructor === OrRequestMatcher) return (matcher as OrRequestMatcher).getMatchers().map(showMatcher).join(', ');
  if (matcher.constructor !== PathPatternRequestMatcher) return describeMatcher(matcher);
  const path = matcher as PathPatternRequestMatcher;
  return `${path.getMethod() ?? ''} ${path.getPattern()}`.trimStart();
}

/** Null for a chain that matches in a way of its own. */
export function matcherOf(chain: SecurityFilterChain): RequestMatcher | null {
  const plain = chain instanceof DefaultSecurityFilterChain && chain.matches === DefaultSecurityFilterChain.prototype.matches;
  return plain ? chain.getRequestMatcher() : null;
}

export function showMatcherOf(chain: SecurityFilterChain): string {
  const matcher = matcherOf(chain);
  return matcher ? showMatcher(matcher) : `what ${describeType(chain)} matches`;
}

export function beanNameOf(chain: SecurityFilterChain): string | null {
  return chain instanceof DefaultSecurityFilterChain ? chain.getBeanName() : null;
}

/** Such as `chain 2 "api"`. The index starts at 0. */
export function showChain(chain: SecurityFilterChain, index: number): string {
  const name = beanNameOf(chain);
  return `chain ${index + 1}${name === null ? '' : ` "${name}"`}`;
}

/** Such as `rule 1 (/a/** -> permitAll)`. The index starts at 0. */
export function showRule(rule: RequestMatcherEntry<object>, index: number): string {
  return `rule ${index + 1} (${showMatcher(rule.getRequestMatcher())} -> ${describe(rule.getEntry())})`;
}
