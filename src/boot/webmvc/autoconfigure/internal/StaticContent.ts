import type { ApplicationContext } from '../../../../context/ApplicationContext.js';
import type { Environment } from '../../../../context/core/env/Environment.js';
import type { Resource } from '../../../../context/core/io/Resource.js';
import type { DurationUnit } from '../../../../context/internal/conversion.js';
import { durationProperty } from '../../../../context/internal/properties.js';
import type { Duration } from '../../../../lang/Duration.js';
import { CacheControl } from '../../../../web/http/CacheControl.js';
import type { ResourceHandlerRegistry } from '../../../../web/mvc/config/annotation/ResourceHandlerRegistry.js';
import { WebMvcConfigurer } from '../../../../web/mvc/config/annotation/WebMvcConfigurer.js';

// Boot's classpath:/resources/ is left out: here a folder of that name is where configuration files live.
const DEFAULT_LOCATIONS = ['classpath:/META-INF/resources/', 'classpath:/static/', 'classpath:/public/'];

const FLAGS = [
  ['must-revalidate', 'mustRevalidate'],
  ['no-transform', 'noTransform'],
  ['cache-public', 'cachePublic'],
  ['cache-private', 'cachePrivate'],
  ['proxy-revalidate', 'proxyRevalidate'],
] as const;

/** With the unit that Boot gives a bare number. */
const AGES = [
  ['s-max-age', 'sMaxAge', 'ms'],
  ['stale-if-error', 'staleIfError', 's'],
  ['stale-while-revalidate', 'staleWhileRevalidate', 's'],
] as const;

/** The static files that `spring.web.resources.*` describes. */
export class StaticContent extends WebMvcConfigurer {
  readonly pattern: string;
  readonly locations: readonly Resource[];
  readonly #environment: Environment;
  readonly #folders: readonly string[];

  constructor(context: ApplicationContext) {
    super();
    this.#environment = context.getEnvironment();
    this.pattern = this.#environment.getProperty('spring.mvc.static-path-pattern') ?? '/**';
    this.#folders = this.#environment.getProperty('spring.web.resources.static-locations', [String], DEFAULT_LOCATIONS);
    this.locations = this.#folders.map((folder) => context.getResource(folder.endsWith('/') ? folder : `${folder}/`));
  }

  override addResourceHandlers(registry: ResourceHandlerRegistry): void {
    if (!this.#flag('add-mappings', true) || registry.hasMappingForPattern(this.pattern)) return;
    registry
      .addResourceHandler(this.pattern)
      .addResourceLocations(...this.#folders)
      .setCacheControl(this.#cacheControl())
      .setUseLastModified(this.#flag('cache.use-last-modified', true));
  }

  #flag(name: string, fallback = false): boolean {
    return this.#environment.getProperty(`spring.web.resources.${name}`, Boolean, fallback);
  }

  #duration(name: string, unit: DurationUnit): Duration | null {
    return durationProperty(this.#environment, `spring.web.resources.cache.${name}`, unit);
  }

  /** Any directive takes the place of `cache.period`. */
  #cacheControl(): CacheControl {
    const stated = (name: string): boolean => this.#flag(`cache.cachecontrol.${name}`);
    const maxAge = this.#duration('cachecontrol.max-age', 's');
    let control = maxAge ? CacheControl.maxAge(maxAge) : CacheControl.empty();
    if (stated('no-store')) control = CacheControl.noStore();
    else if (stated('no-cache')) control = CacheControl.noCache();
    for (const [name, method] of FLAGS) if (stated(name)) control[method]();
    for (const [name, method, unit] of AGES) {
      const age = this.#duration(`cachecontrol.${name}`, unit);
      if (age) control[method](age);
    }
    const period = this.#duration('period', 's');
    if (period === null || control.getHeaderValue() !== null) return control;
    return period.isZero() ? CacheControl.noStore() : CacheControl.maxAge(period);
  }
}
