import { Assert } from '../../../lang/Assert.js';
import { StringUtils } from '../../../lang/StringUtils.js';
import { RegexRequestMatcher } from '../../../security/web/util/matcher/RegexRequestMatcher.js';
import type { RequestMatcher } from '../../../security/web/util/matcher/RequestMatcher.js';
import { AntPathRequestMatcher } from '../../security/web/util/matcher/AntPathRequestMatcher.js';

const ANT = 'PATTERN_TYPE_APACHE_ANT';
const LOWER_CASE = 'CONVERT_URL_TO_LOWERCASE_BEFORE_COMPARISON';

export interface Definition {
  readonly matcher: RequestMatcher;
  readonly names: readonly string[];
}

/** Reads Acegi's lines of `pattern=name,name`. A directive counts for all of them, wherever it stands. */
export function parseDefinitions(text: string): Definition[] {
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  const isDirective = (line: string): boolean => line.split(/\s+/).every((word) => word === ANT || word === LOWER_CASE);
  const directives = new Set(lines.filter(isDirective).flatMap((line) => line.split(/\s+/)));
  const [ant, lowerCase] = [directives.has(ANT), directives.has(LOWER_CASE)];
  return lines.flatMap((line, index) => {
    if (line === '' || line.startsWith('//') || isDirective(line)) return [];
    const fault = (problem: string): string => `Line ${index + 1} of filterInvocationDefinitionSource, "${line}", ${problem}`;
    const equals = line.lastIndexOf('=');
    Assert.isTrue(equals > 0, () => fault(`is neither pattern=beanName,beanName nor one of ${ANT} and ${LOWER_CASE}`));
    const pattern = line.slice(0, equals).trim();
    const names = StringUtils.tokenizeToStringArray(line.slice(equals + 1), ',');
    Assert.notEmpty(names, () => fault('names no filter. Write #NONE# if that is meant.'));
    Assert.isTrue(!/\s/.test(pattern) || !new RegExp(`${ANT}|${LOWER_CASE}|=`).test(pattern), () =>
      fault('holds several entries. Put each on its own line, in a <value> element, since an attribute loses line breaks.'),
    );
    Assert.isTrue(!ant || !lowerCase || pattern === pattern.toLowerCase(), () =>
      fault(`has capitals in its pattern, which can never match under ${LOWER_CASE}`),
    );
    Assert.isTrue(ant || !pattern.includes('**'), () => fault(`has an Ant pattern. Add a line ${ANT}.`));
    const matcher = ant
      ? new AntPathRequestMatcher(pattern, null, !lowerCase)
      : new RegexRequestMatcher(pattern, null, lowerCase);
    return [{ matcher, names }];
  });
}
