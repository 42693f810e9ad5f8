import { Assert } from '../../../../../lang/Assert.js';
import { Implements } from '../../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import { HttpMethod } from '../../../../../web/http/HttpMethod.js';
import { pathWithinApplication } from '../../../../../web/pattern/internal/requestPath.js';
import type { PathPattern } from '../../../../../web/pattern/PathPattern.js';
import { PathPatternParser } from '../../../../../web/pattern/PathPatternParser.js';
import { RequestMatcher } from '../../../util/matcher/RequestMatcher.js';

/**
 * Matches the path within the application against a pattern, as MVC's routes do, and the method if one is given.
 *
 * @example
 * ```ts
 * const { pathPattern } = PathPatternRequestMatcher;
 * pathPattern(HttpMethod.POST, '/orders/{id}/**');
 * ```
 */
@Implements(RequestMatcher)
export class PathPatternRequestMatcher implements RequestMatcher {
  readonly #pattern: PathPattern;
  readonly #method: string | null;

  /** @internal */
  constructor(pattern: PathPattern, method: HttpMethod | null) {
    this.#pattern = pattern;
    this.#method = method?.name() ?? null;
  }

  /** The pattern starts with a slash, and leaves out the context path. */
  static pathPattern(this: void, pattern: string): PathPatternRequestMatcher;
  static pathPattern(this: void, method: HttpMethod | null, pattern: string): PathPatternRequestMatcher;
  static pathPattern(...given: [string] | [HttpMethod | null, string]): PathPatternRequestMatcher {
    return PathPatternRequestMatcher.withDefaults().matcher(...(given as [HttpMethod | null, string]));
  }

  static withDefaults(): PathPatternRequestMatcher.Builder {
    return PathPatternRequestMatcher.withPathPatternParser(PathPatternParser.defaultInstance);
  }

  static withPathPatternParser(parser: PathPatternParser): PathPatternRequestMatcher.Builder {
    Assert.notNull(parser, 'withPathPatternParser needs a parser');
    return new PathPatternRequestMatcher.Builder(parser, '');
  }

  matches(request: HttpServletRequest): boolean {
    return this.#takesMethodOf(request) && this.#pattern.matches(pathWithinApplication(request));
  }

  matcher(request: HttpServletRequest): RequestMatcher.MatchResult {
    const found = this.#takesMethodOf(request) ? this.#pattern.matchAndExtract(pathWithinApplication(request)) : null;
    return found ? RequestMatcher.MatchResult.match(found.getUriVariables()) : RequestMatcher.MatchResult.notMatch();
  }

  /** @internal For start-up checks. */
  getPattern(): string {
    return this.#pattern.getPatternString();
  }

  /** @internal For indexing rules. */
  getPathPattern(): PathPattern {
    return this.#pattern;
  }

  /** @internal For start-up checks. */
  getMethod(): string | null {
    return this.#method;
  }

  equals(other: unknown): boolean {
    return other instanceof PathPatternRequestMatcher && this.#method === other.#method && this.#pattern.equals(other.#pattern);
  }

  toString(): string {
    return `PathPattern [${this.#method === null ? '' : `${this.#method} `}${this.#pattern}]`;
  }

  #takesMethodOf(request: HttpServletRequest): boolean {
    return this.#method === null || this.#method === request.getMethod();
  }
}

export namespace PathPatternRequestMatcher {
  /** Makes matchers that share a parser and a base path. It never changes. */
  export class Builder {
    readonly #parser: PathPatternParser;
    readonly #basePath: string;

    /** @internal */
    constructor(parser: PathPatternParser, basePath: string) {
      this.#parser = parser;
      this.#basePath = basePath;
    }

    /** A builder that puts this prefix, such as a servlet's path, before each pattern. */
    basePath(basePath: string): Builder {
      Assert.isTrue(
        basePath === '/' || (basePath?.startsWith('/') && !basePath.endsWith('/') && !basePath.includes('*')),
        `A base path starts with a slash, does not end with one, and has no "*", but got "${basePath}"`,
      );
      return new Builder(this.#parser, basePath === '/' ? '' : basePath);
    }

    matcher(pattern: string): PathPatternRequestMatcher;
    matcher(method: HttpMethod | null, pattern: string): PathPatternRequestMatcher;
    matcher(...given: [string] | [HttpMethod | null, string]): PathPatternRequestMatcher {
      const [method, pattern] = given.length === 1 ? [null, given[0]] : given;
      if (method !== null) Assert.isInstanceOf(HttpMethod, method, 'Pass a constant such as HttpMethod.POST before the pattern');
      Assert.isTrue(
        typeof pattern === 'string' && pattern.startsWith('/'),
        `A path pattern must start with "/", but got "${pattern}"`,
      );
      return new PathPatternRequestMatcher(this.#parser.parse(this.#basePath + pattern), method);
    }
  }
}
