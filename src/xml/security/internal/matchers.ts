import type { ApplicationContext } from '../../../context/ApplicationContext.js';
import { toError } from '../../../lang/internal/causesOf.js';
import { AntPathRequestMatcher } from '../../../legacy/security/web/util/matcher/AntPathRequestMatcher.js';
import { matcherBuilderOf } from '../../../security/config/internal/beans.js';
import { PathPatternRequestMatcher } from '../../../security/web/servlet/util/matcher/PathPatternRequestMatcher.js';
import { RegexRequestMatcher } from '../../../security/web/util/matcher/RegexRequestMatcher.js';
import { RequestMatcher } from '../../../security/web/util/matcher/RequestMatcher.js';
import { HttpMethod } from '../../../web/http/HttpMethod.js';
import type { XmlElement } from '../../internal/XmlElement.js';
import type { References } from './References.js';

/** For a URL that one of the standard filters answers. */
export function urlMatcher(
  context: ApplicationContext,
  owner: XmlElement,
  pattern: string,
  method: string | null,
): RequestMatcher {
  const kind = owner.get('request-matcher') ?? owner.get('path-type');
  if (kind === 'ant') return new AntPathRequestMatcher(pattern, method);
  return matcherBuilderOf(context).matcher(method === null ? null : HttpMethod.valueOf(method), pattern);
}

/** Of an element's `pattern` or `request-matcher-ref`. The owner says what kind of pattern it is. */
export function matcherOf(
  context: ApplicationContext,
  references: References,
  element: XmlElement,
  owner: XmlElement,
): RequestMatcher {
  for (const other of ['pattern', 'method', 'servlet-path']) element.exclusive('request-matcher-ref', other);
  const given = references.get(element, 'request-matcher-ref', RequestMatcher);
  if (given) return given;
  const pattern = element.require('pattern');
  const method = element.get('method') ?? null;
  const kind = owner.get('request-matcher') ?? owner.get('path-type') ?? 'path';
  const base = element.get('servlet-path');
  const isPath = kind === 'path' || kind === 'mvc';
  if (base !== undefined && !isPath) throw element.fault(`"servlet-path" does not go with ${kind} patterns.`, 'servlet-path');
  try {
    if (kind === 'regex' || kind === 'ciRegex') return new RegexRequestMatcher(pattern, method, kind === 'ciRegex');
    if (base === undefined) return urlMatcher(context, owner, pattern, method);
    return PathPatternRequestMatcher.withDefaults()
      .basePath(base)
      .matcher(method === null ? null : HttpMethod.valueOf(method), pattern);
  } catch (failure) {
    const hint = isPath && owner.name === 'http' ? ' For Ant patterns, set request-matcher="ant" on <http>.' : '';
    throw element.fault(toError(failure).message + hint, 'pattern', failure);
  }
}
