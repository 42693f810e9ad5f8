// Finds the chains and rules that an earlier one leaves no request for.
import { capitalised } from '../../../lang/internal/capitalised.js';
import { describe } from '../../authorization/internal/results.js';
import { SingleResultAuthorizationManager } from '../../authorization/SingleResultAuthorizationManager.js';
import type { SecurityFilterChain } from '../../web/SecurityFilterChain.js';
import { AnyRequestMatcher } from '../../web/util/matcher/AnyRequestMatcher.js';
import { CoverIndex } from './CoverIndex.js';
import type { Finding } from './Finding.js';
import { matcherOf, showChain, showMatcher, showMatcherOf, showRule } from './names.js';
import { type Reach, reachesOf } from './reach.js';
import { isPlain, type Rule, rulesOf } from './rules.js';

export function* coveredChains(chains: readonly SecurityFilterChain[]): Generator<Finding> {
  const earlier = new CoverIndex<string>();
  for (const [index, chain] of chains.entries()) {
    const reaches = reachesOf(matcherOf(chain));
    const ignores = chain.getFilters().length === 0;
    const show = ({ matcher }: Reach): string => (matcher ? showMatcher(matcher) : showMatcherOf(chain));
    const lost = reaches.flatMap((reach) => {
      const cover = ignores ? undefined : earlier.firstCovering(reach);
      return cover ? [`${show(reach)} goes to ${cover.owner}`] : [];
    });
    if (lost.length > 0) {
      const extent = lost.length === reaches.length ? 'never runs' : 'misses some of its requests';
      yield {
        code: 'covered-chain',
        message:
          `${capitalised(showChain(chain, index))} ${extent}: ${lost.join('; ')}. Only the first chain that matches runs, ` +
          'so give this one an earlier @Order, or narrow the other.',
      };
    }
    for (const reach of reaches) earlier.add(reach, `${showChain(chain, index)} (${show(reach)}${ignores ? ', ignored' : ''})`);
  }
}

export function* coveredRules(chain: SecurityFilterChain, chainIndex: number): Generator<Finding> {
  const rules = rulesOf(chain) ?? [];
  const earlier = new CoverIndex<number>();
  for (const [index, rule] of rules.entries()) {
    const reaches = reachesOf(rule.getRequestMatcher());
    const owners = reaches.map((reach) => earlier.firstCovering(reach)?.owner);
    const rival = owners.find((owner) => owner !== undefined && !decideAlike(rules[owner] as Rule, rule));
    if (rival !== undefined && !isSafetyNet(rule)) {
      const extent = owners.includes(undefined) ? 'misses some of its requests' : 'never decides';
      yield {
        code: 'covered-rule',
        message:
          `In ${showChain(chain, chainIndex)}, ${showRule(rule, index)} ${extent}: ${showRule(rules[rival] as Rule, rival)} ` +
          'covers it, and the first rule that matches decides. Put the narrower rule first.',
      };
    }
    for (const reach of reaches) earlier.add(reach, index);
  }
}

/** A rule that only repeats an earlier one does no harm. */
function decideAlike(left: Rule, right: Rule): boolean {
  const [ours, theirs] = [left.getEntry(), right.getEntry()];
  return ours === theirs || (isPlain(ours) && isPlain(theirs) && describe(ours) === describe(theirs));
}

/** A closing `anyRequest().denyAll()` is written in the hope that nothing reaches it. */
function isSafetyNet(rule: Rule): boolean {
  return rule.getRequestMatcher() instanceof AnyRequestMatcher && rule.getEntry() === SingleResultAuthorizationManager.denyAll();
}
