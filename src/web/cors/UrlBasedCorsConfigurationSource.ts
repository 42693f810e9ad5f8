import { Assert } from '../../lang/Assert.js';
import { toMap } from '../../lang/internal/collections.js';
import type { MapLike } from '../../lang/MapLike.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import { pathWithinServlet } from '../pattern/internal/requestPath.js';
import type { PathPattern } from '../pattern/PathPattern.js';
import { PathPatternParser } from '../pattern/PathPatternParser.js';
import type { CorsConfiguration } from './CorsConfiguration.js';
import { CorsConfigurationSource } from './CorsConfigurationSource.js';

/** Chooses CORS rules by path pattern. The first that matches counts, not the most specific. */
export class UrlBasedCorsConfigurationSource extends CorsConfigurationSource {
  readonly #parser: PathPatternParser;
  readonly #entries = new Map<string, { pattern: PathPattern; configuration: CorsConfiguration }>();

  constructor(parser: PathPatternParser = PathPatternParser.defaultInstance) {
    super();
    this.#parser = parser;
  }

  /** Replaces all that were registered. */
  setCorsConfigurations(configurations: MapLike<CorsConfiguration> | null): void {
    this.#entries.clear();
    for (const [pattern, configuration] of toMap(configurations ?? {})) this.registerCorsConfiguration(pattern, configuration);
  }

  registerCorsConfiguration(pattern: string, configuration: CorsConfiguration): void {
    Assert.notNull(configuration, () => `The pattern ${pattern} needs a CorsConfiguration`);
    this.#entries.set(pattern, { pattern: this.#parser.parse(pattern), configuration });
  }

  getCorsConfigurations(): Map<string, CorsConfiguration> {
    return new Map(Array.from(this.#entries, ([pattern, { configuration }]) => [pattern, configuration]));
  }

  getCorsConfiguration(request: HttpServletRequest): CorsConfiguration | null {
    const path = pathWithinServlet(request);
    for (const { pattern, configuration } of this.#entries.values()) if (pattern.matches(path)) return configuration;
    return null;
  }
}
