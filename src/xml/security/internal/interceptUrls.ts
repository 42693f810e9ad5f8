import type { ApplicationContext } from '../../../context/ApplicationContext.js';
import type { RequestMatcher } from '../../../security/web/util/matcher/RequestMatcher.js';
import type { XmlElement } from '../../internal/XmlElement.js';
import type { References } from './References.js';
import { matcherOf } from './matchers.js';

type Rule = readonly [matcher: RequestMatcher, element: XmlElement];

/** The rules that have the attribute. As in Spring, one that repeats a pattern and method takes the earlier one's place. */
export function rulesWith(attribute: string, context: ApplicationContext, references: References, owner: XmlElement): Rule[] {
  const rules = new Map<string, Rule>();
  for (const rule of owner.all('intercept-url')) {
    if (!rule.get('access') && !rule.get('requires-channel'))
      throw rule.fault('<intercept-url> needs "access" or "requires-channel".');
    if (!rule.get(attribute)) continue;
    const key = JSON.stringify(['pattern', 'method', 'servlet-path', 'request-matcher-ref'].map((name) => rule.get(name)));
    const earlier = rules.get(key)?.[1];
    if (earlier) rule.warn(`This <intercept-url> replaces the one on line ${earlier.line}, which has the same pattern.`);
    rules.set(key, [matcherOf(context, references, rule, owner), rule]);
  }
  return [...rules.values()];
}
