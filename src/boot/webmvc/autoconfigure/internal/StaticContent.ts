import type { ApplicationContext } from '../../../../context/ApplicationContext.js';
import type { Environment } from '../../../../context/core/env/Environment.js';
import type { Resource } from '../../../../context/core/io/Resource.js';
import { durationProperty } from '../../../../context/internal/properties.js';
import { CacheControl } from '../../../../web/http/CacheControl.js';
import type { ResourceHandlerRegistry } from '../../../../web/mvc/config/annotation/ResourceHandlerRegistry.js';
import { WebMvcConfigurer } from '../../../../web/mvc/config/annotation/WebMvcConfigurer.js';

// Boot's classpath:/resources/ is left out: here a folder of that name is where configuration files live.
const DEFAULT_LOCATIONS = ['classpath:/META-INF/resources/', 'classpath:/static/', 'classpath:/public/'];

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

  #cacheControl(): CacheControl {
    const stated = (name: string): boolean => this.#flag(`cache.cachecontrol.${name}`);
    const [maxAge, period] = ['cachecontrol.max-age', 'period'].map((name) =>
      durationProperty(this.#environment, `spring.web.resources.cache.${name}`, 's'),
    );
    const age = maxAge ?? period;
    let control = age ? CacheControl.maxAge(age) : CacheControl.empty();
    if (stated('no-store') || (!maxAge && period?.isZero())) control = CacheControl.noStore();
    else if (stated('no-cache')) control = CacheControl.noCache();
    if (stated('must-revalidate')) control.mustRevalidate();
    if (stated('cache-public')) control.cachePublic();
    if (stated('cache-private')) control.cachePrivate();
    return control;
  }
}
