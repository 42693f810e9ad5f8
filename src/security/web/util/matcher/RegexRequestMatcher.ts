import { Assert } from '../../../../lang/Assert.js';
import { Implements } from '../../../../lang/Implements.js';
import { StringUtils } from '../../../../lang/StringUtils.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { HttpMethod } from '../../../../web/http/HttpMethod.js';
import { UrlUtils } from '../UrlUtils.js';
import { wholeMatch } from './internal/wholeMatch.js';
import { RequestMatcher } from './RequestMatcher.js';

/**
 * Matches the decoded path within the application, followed by `?` and the query if there is one. The whole of it must match, and
 * a dot matches line breaks. Java syntax that JavaScript lacks, such as `a*+`, is refused at once.
 */
@Implements(RequestMatcher)
export class RegexRequestMatcher implements RequestMatcher {
  readonly #text: string;
  readonly #pattern: RegExp;
  readonly #method: string | null;

  constructor(pattern: string | RegExp, httpMethod: string | null = null, caseInsensitive = false) {
    Assert.notNull(pattern, 'A RegexRequestMatcher needs a pattern');
    Assert.isTrue(
      httpMethod === null || typeof httpMethod === 'string',
      "A RegexRequestMatcher takes its method as text, such as 'GET'. For a constant, use regexMatcher(method, pattern).",
    );
    this.#text = String(pattern);
    this.#pattern = wholeMatch(pattern, caseInsensitive);
    this.#method = StringUtils.hasText(httpMethod) ? httpMethod : null;
  }

  static regexMatcher(this: void, pattern: string | RegExp): RegexRequestMatcher;
  static regexMatcher(this: void, method: HttpMethod, pattern?: string | RegExp): RegexRequestMatcher;
  static regexMatcher(first: HttpMethod | string | RegExp, second: string | RegExp = '.*'): RegexRequestMatcher {
    const [method, pattern] = first instanceof HttpMethod ? [first.name(), second] : [null, first];
    Assert.isTrue(pattern instanceof RegExp || StringUtils.hasText(pattern), 'regexMatcher needs a pattern that is not empty');
    return new RegexRequestMatcher(pattern, method);
  }

  matches(request: HttpServletRequest): boolean {
    return (
      (this.#method === null || this.#method === request.getMethod()) && this.#pattern.test(UrlUtils.buildRequestUrl(request))
    );
  }

  toString(): string {
    return `Regex [pattern='${this.#text}'${this.#method === null ? '' : `, ${this.#method}`}]`;
  }
}
