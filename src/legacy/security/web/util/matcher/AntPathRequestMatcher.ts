import { Assert } from '../../../../../lang/Assert.js';
import { Implements } from '../../../../../lang/Implements.js';
import { StringUtils } from '../../../../../lang/StringUtils.js';
import { RequestMatcher } from '../../../../../security/web/util/matcher/RequestMatcher.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import { HttpMethod } from '../../../../../web/http/HttpMethod.js';
import type { Variables } from '../../../../../web/pattern/internal/segments.js';
import { AntPattern } from './internal/AntPattern.js';
import { decodedPathOf } from './internal/decodedPathOf.js';
import { RequestVariablesExtractor } from './RequestVariablesExtractor.js';

/**
 * Matches the servlet path and path info against an Ant pattern, in which `**` may stand anywhere. The query is ignored.
 * @deprecated Use PathPatternRequestMatcher.
 */
@Implements(RequestMatcher, RequestVariablesExtractor)
export class AntPathRequestMatcher implements RequestMatcher, RequestVariablesExtractor {
  readonly #text: string;
  readonly #method: string | null;
  readonly #caseSensitive: boolean;
  readonly #test: (path: string, variables: Variables | null) => boolean;

  constructor(pattern: string, httpMethod: string | null = null, caseSensitive = true) {
    Assert.hasText(pattern, 'An AntPathRequestMatcher needs a pattern, such as "/admin/**"');
    Assert.isTrue(
      httpMethod === null || (typeof httpMethod === 'string' && /^\s*$|^[A-Z-]+$/.test(httpMethod)),
      () => `The method of an AntPathRequestMatcher is a name in capitals, such as "POST", but got ${String(httpMethod)}`,
    );
    this.#text = pattern === '**' ? '/**' : pattern;
    this.#method = StringUtils.hasText(httpMethod) ? httpMethod : null;
    this.#caseSensitive = caseSensitive;
    this.#test = testFor(this.#text, caseSensitive);
  }

  static antMatcher(this: void, pattern: string): AntPathRequestMatcher;
  static antMatcher(this: void, method: HttpMethod, pattern?: string): AntPathRequestMatcher;
  static antMatcher(first: HttpMethod | string, pattern = '/**'): AntPathRequestMatcher {
    return first instanceof HttpMethod ? new AntPathRequestMatcher(pattern, first.name()) : new AntPathRequestMatcher(first);
  }

  /** An imagined request with no method fits any. */
  matches(request: HttpServletRequest): boolean {
    return this.#takesMethodOf(request) && this.#test(decodedPathOf(request), null);
  }

  matcher(request: HttpServletRequest): RequestMatcher.MatchResult {
    const variables = new Map<string, string>();
    return this.#takesMethodOf(request) && this.#test(decodedPathOf(request), variables)
      ? RequestMatcher.MatchResult.match(variables)
      : RequestMatcher.MatchResult.notMatch();
  }

  extractUriTemplateVariables(request: HttpServletRequest): Map<string, string> {
    return this.matcher(request).getVariables();
  }

  getPattern(): string {
    return this.#text;
  }

  /** @internal For start-up checks: a pattern that means the same to PathPatternParser, if this one is that simple. */
  asPathPattern(): { method: string | null; pattern: string } | null {
    const simple =
      this.constructor === AntPathRequestMatcher && this.#caseSensitive && /^(\/[\w.~-]+)*(\/\*\*)?$/.test(this.#text);
    return simple ? { method: this.#method, pattern: this.#text } : null;
  }

  equals(other: unknown): boolean {
    return (
      other instanceof AntPathRequestMatcher &&
      this.#text === other.#text &&
      this.#method === other.#method &&
      this.#caseSensitive === other.#caseSensitive
    );
  }

  toString(): string {
    return `Ant [pattern='${this.#text}'${this.#method === null ? '' : `, ${this.#method}`}]`;
  }

  #takesMethodOf(request: HttpServletRequest): boolean {
    return this.#method === null || this.#method === request.getMethod() || !request.getMethod();
  }
}

function testFor(text: string, caseSensitive: boolean): (path: string, variables: Variables | null) => boolean {
  if (text === '/**') return () => true;
  if (!/^[^*?{}]*\/\*\*$/.test(text)) {
    const pattern = new AntPattern(text, caseSensitive);
    return (path, variables) => pattern.matches(path, variables);
  }
  const fold = (path: string): string => (caseSensitive ? path : path.toLowerCase());
  const folder = fold(text.slice(0, -2));
  return (path) => fold(`${path}/`).startsWith(folder);
}
