import { Assert } from '../../../../../../lang/Assert.js';
import { UnsupportedOperationException } from '../../../../../../lang/Exceptions.js';
import { Implements } from '../../../../../../lang/Implements.js';
import { Takes } from '../../../../../../lang/internal/Takes.js';
import type { MapLike } from '../../../../../../lang/MapLike.js';
import { RequestMatcher } from '../../../../../../security/web/util/matcher/RequestMatcher.js';
import type { HttpServletRequest } from '../../../../../../servlet/http/HttpServletRequest.js';
import { HttpMethod } from '../../../../../../web/http/HttpMethod.js';
import type { HandlerMappingIntrospector } from '../../../../../../web/mvc/handler/HandlerMappingIntrospector.js';
import { pathWithinApplication, pathWithinServlet } from '../../../../../../web/pattern/internal/requestPath.js';
import { PathContainer } from '../../../../../../web/pattern/PathContainer.js';
import { PathPatternParser } from '../../../../../../web/pattern/PathPatternParser.js';
import { PatternParseException } from '../../../../../../web/pattern/PatternParseException.js';
import { AntPattern } from '../../../util/matcher/internal/AntPattern.js';
import { RequestVariablesExtractor } from '../../../util/matcher/RequestVariablesExtractor.js';

/**
 * Matches the path that MVC's routes see, with or without a trailing slash.
 * @deprecated Use PathPatternRequestMatcher.
 */
@Implements(RequestMatcher, RequestVariablesExtractor)
export class MvcRequestMatcher implements RequestMatcher, RequestVariablesExtractor {
  readonly #text: string;
  readonly #extract: (path: PathContainer) => MapLike<string> | null;
  #method: HttpMethod | null = null;
  #servletPath: string | null = null;

  /** The introspector may be null: routes and matchers share one pattern engine, so there is nothing to ask it. */
  constructor(_introspector: HandlerMappingIntrospector | null, pattern: string) {
    Assert.hasText(pattern, 'An MvcRequestMatcher needs a pattern, such as "/orders/{id}"');
    this.#text = pattern;
    this.#extract = extractorFor(pattern.startsWith('/') ? pattern : `/${pattern}`);
  }

  matches(request: HttpServletRequest): boolean {
    return this.#variablesOf(request) !== null;
  }

  matcher(request: HttpServletRequest): RequestMatcher.MatchResult {
    const variables = this.#variablesOf(request);
    return variables ? RequestMatcher.MatchResult.match(variables) : RequestMatcher.MatchResult.notMatch();
  }

  extractUriTemplateVariables(request: HttpServletRequest): Map<string, string> {
    return this.matcher(request).getVariables();
  }

  @Takes(HttpMethod)
  setMethod(method: HttpMethod | null): void {
    this.#method = method;
  }

  /** Only requests with exactly this servlet path match. By default, any does. */
  setServletPath(servletPath: string | null): void {
    this.#servletPath = servletPath;
  }

  protected getServletPath(): string | null {
    return this.#servletPath;
  }

  toString(): string {
    const servlet = this.#servletPath === null ? '' : `, servletPath='${this.#servletPath}'`;
    return `Mvc [pattern='${this.#text}'${servlet}${this.#method === null ? '' : `, ${this.#method.name()}`}]`;
  }

  #variablesOf(request: HttpServletRequest): MapLike<string> | null {
    if (this.#method !== null && this.#method.name() !== request.getMethod()) return null;
    if (this.#servletPath !== null && this.#servletPath !== request.getServletPath()) return null;
    const path = routedPathOf(request);
    const found = this.#extract(path);
    if (found !== null || path.rawSegments.at(-1) !== '') return found;
    return this.#extract(PathContainer.parsePath(path.rawSegments.slice(0, -1).join('/')));
  }
}

/** A request that a privilege evaluator imagines was never mapped to a servlet. */
function routedPathOf(request: HttpServletRequest): PathContainer {
  try {
    return pathWithinServlet(request);
  } catch (failure) {
    if (failure instanceof UnsupportedOperationException) return pathWithinApplication(request);
    throw failure;
  }
}

/** Older MVC took Ant patterns, so one that today's routes refuse is read as that. */
function extractorFor(text: string): (path: PathContainer) => MapLike<string> | null {
  try {
    const pattern = PathPatternParser.defaultInstance.parse(text);
    return (path) => pattern.matchAndExtract(path)?.getUriVariables() ?? null;
  } catch (failure) {
    if (!(failure instanceof PatternParseException)) throw failure;
    const pattern = new AntPattern(text);
    return (path) => {
      const variables = new Map<string, string>();
      return pattern.matches(path.segments.join('/'), variables) ? variables : null;
    };
  }
}
