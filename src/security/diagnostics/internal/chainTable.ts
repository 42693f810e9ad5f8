import { describeType } from '../../../lang/internal/interfaces.js';
import { wrapWords } from '../../../lang/internal/wrapWords.js';
import { describe } from '../../authorization/internal/results.js';
import type { SecurityFilterChain } from '../../web/SecurityFilterChain.js';
import { beanNameOf, showMatcher, showMatcherOf } from './names.js';
import { rulesOf } from './rules.js';

const WIDTH = 100;
const MAX_COLUMN = 40;

/** The chains in order, each with its bean, matcher, filters and at most `maxRules` rules. */
export function chainTable(chains: readonly SecurityFilterChain[], maxRules: number): string {
  const blocks = chains.flatMap((chain, index) => {
    const name = beanNameOf(chain);
    const heading = `${index + 1}. ${name === null ? '' : `${name}: `}${showMatcherOf(chain)}`;
    const filters = chain.getFilters().map((filter) => describeType(filter).replace(/(?<=.)Filter$/, ''));
    if (filters.length === 0) return [`${heading} (ignored: no security at all)`];
    return [
      heading,
      ...labelled('filters', wrapWords(filters.join(', ').split(' '), WIDTH)),
      ...labelled('rules', ruleLines(chain, maxRules)),
    ];
  });
  return ['Security filter chains; the first that matches runs:', ...blocks].join('\n');
}

function ruleLines(chain: SecurityFilterChain, maxRules: number): string[] {
  const rules = rulesOf(chain);
  if (rules === null) return ['none: every request is let through'];
  const rows = rules
    .slice(0, maxRules)
    .map((rule) => [showMatcher(rule.getRequestMatcher()), describe(rule.getEntry())] as const);
  const width = rows.reduce((most, [matcher]) => (matcher.length > MAX_COLUMN ? most : Math.max(most, matcher.length)), 0);
  const digits = String(rows.length).length;
  const lines = rows.map(
    ([matcher, access], index) => `${String(index + 1).padStart(digits)} ${matcher.padEnd(width)}  ${access}`,
  );
  return rules.length > maxRules ? [...lines, `and ${rules.length - maxRules} more, which the debug level shows`] : lines;
}

function labelled(label: string, lines: readonly string[]): string[] {
  return lines.map((line, index) => `   ${(index === 0 ? label : '').padEnd(8)} ${line}`);
}
