import { Assert } from '../../lang/Assert.js';
import { Takes } from '../../lang/internal/Takes.js';
import { PathPattern } from './PathPattern.js';

let shared: PathPatternParser | undefined;

/** Parses path patterns, for routes, CORS and security matchers alike. */
export class PathPatternParser {
  #caseSensitive = true;

  /** Shared, and not to be changed. */
  static get defaultInstance(): PathPatternParser {
    return (shared ??= new PathPatternParser());
  }

  /** True by default. */
  @Takes(Boolean)
  setCaseSensitive(caseSensitive: boolean): void {
    Assert.state(this !== shared, 'The default PathPatternParser is shared. Make one of your own to change it.');
    this.#caseSensitive = caseSensitive;
  }

  isCaseSensitive(): boolean {
    return this.#caseSensitive;
  }

  /** Adds a leading slash to a pattern that has none and is not empty. */
  initFullPathPattern(pattern: string): string {
    return pattern === '' || pattern.startsWith('/') ? pattern : `/${pattern}`;
  }

  /** Throws PatternParseException. */
  parse(pattern: string): PathPattern {
    Assert.isTrue(typeof pattern === 'string', 'A path pattern must be a string');
    return new PathPattern(pattern, this.#caseSensitive);
  }
}
