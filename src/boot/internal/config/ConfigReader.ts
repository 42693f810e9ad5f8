import type { ConfigurableEnvironment } from '../../../context/core/env/ConfigurableEnvironment.js';
import type { MapPropertySource } from '../../../context/core/env/MapPropertySource.js';
import type { PropertySource } from '../../../context/core/env/PropertySource.js';
import type { ResourceLoader } from '../../../context/core/io/ResourceLoader.js';
import { canonicalName } from '../../../context/internal/relaxedNames.js';
import { Assert } from '../../../lang/Assert.js';
import { DEFAULT_PROPERTIES, listIn, splitList, viewOf, writtenIn } from './configSources.js';
import { type ConfigFile, filesAt } from './locations.js';

const DEFAULT_LOCATIONS = [
  'optional:classpath:/;optional:classpath:/config/',
  'optional:file:./;optional:file:./config/;optional:file:./config/*/',
];

const PROFILE_PROPERTIES = ['spring.profiles.active', 'spring.profiles.default', 'spring.profiles.include'];

/** Finds the documents that hold for a set of profiles, following their imports. */
export class ConfigReader {
  readonly #environment: ConfigurableEnvironment;
  readonly #loader: ResourceLoader;
  readonly #parsed = new Map<string, MapPropertySource[]>();
  readonly #seen = new Set<string>();
  #profiles: readonly string[] | null = null;
  /** Every active document met so far, for placeholders in imports. */
  #met: MapPropertySource[] = [];

  constructor(environment: ConfigurableEnvironment, loader: ResourceLoader) {
    this.#environment = environment;
    this.#loader = loader;
  }

  /** The documents that are active, the strongest first. With null, those that depend on no profile. */
  read(profiles: readonly string[] | null): MapPropertySource[] {
    this.#profiles = profiles;
    this.#seen.clear();
    const [locations = [], ...more] = ['location', 'additional-location', 'import'].map((name) =>
      listIn(this.#environment, `spring.config.${name}`),
    );
    return this.#import([...(locations.length > 0 ? locations : DEFAULT_LOCATIONS), ...more.flat()], null);
  }

  /** The environment's sources with these documents in their place. */
  withDocuments(documents: readonly MapPropertySource[]): PropertySource[] {
    const sources = [...this.#environment.getPropertySources()];
    const fallback = sources.filter((source) => source.getName() === DEFAULT_PROPERTIES);
    return [...sources.filter((source) => !fallback.includes(source)), ...documents, ...fallback];
  }

  #import(groups: readonly string[], from: string | null): MapPropertySource[] {
    const names = listIn(this.#environment, 'spring.config.name');
    const search = { loader: this.#loader, names: names.length > 0 ? names : ['application'], from };
    const lenient = this.#environment.getProperty('spring.config.on-not-found', '').toLowerCase() === 'ignore';
    const filesOf = (group: string, profile: string | null): ConfigFile[] =>
      group
        .split(';')
        .flatMap((location) => filesAt(lenient ? location.replace(/^(optional:)?/, 'optional:') : location, profile, search));
    return groups
      .flatMap((group) =>
        [null, ...(this.#profiles ?? [])].flatMap((profile) => filesOf(group, profile).map((file) => ({ file, profile }))),
      )
      .reverse()
      .flatMap(({ file, profile }) => this.#documentsOf(file, profile !== null));
  }

  #documentsOf(file: ConfigFile, forProfile: boolean): MapPropertySource[] {
    if (this.#seen.has(file.id)) return [];
    this.#seen.add(file.id);
    const documents = this.#parsed.get(file.id) ?? file.load();
    this.#parsed.set(file.id, documents);
    const active = documents.filter((document) => this.#isActive(document, file, forProfile)).reverse();
    this.#met = [...active, ...this.#met];
    return active.flatMap((document) => {
      const imports = writtenIn(document, 'spring.config.import').flatMap((each) =>
        splitList(viewOf(this.withDocuments(this.#met)).resolveRequiredPlaceholders(each)),
      );
      return [...this.#import(imports, file.folder), document];
    });
  }

  #isActive(document: MapPropertySource, file: ConfigFile, forProfile: boolean): boolean {
    Assert.state(
      writtenIn(document, 'spring.profiles').length === 0,
      `${file.id} has "spring.profiles", which is no longer read. Write spring.config.activate.on-profile.`,
    );
    const expressions = writtenIn(document, 'spring.config.activate.on-profile').flatMap(splitList);
    for (const key of forProfile || expressions.length > 0 ? PROFILE_PROPERTIES : []) {
      Assert.state(
        writtenIn(document, key).length === 0,
        `${file.id} sets ${key} for one profile only. Use spring.profiles.group instead.`,
      );
    }
    const [platform] = writtenIn(document, 'spring.config.activate.on-cloud-platform');
    if (platform !== undefined && canonicalName(platform) !== this.#cloudPlatform()) return false;
    return expressions.length === 0 || (this.#profiles !== null && this.#environment.matchesProfiles(...expressions));
  }

  #cloudPlatform(): string {
    const stated = this.#environment.getProperty('spring.main.cloud-platform');
    if (stated !== null) return canonicalName(stated);
    const signs = {
      cloudfoundry: 'VCAP_APPLICATION',
      heroku: 'DYNO',
      nomad: 'NOMAD_ALLOC_ID',
      kubernetes: 'KUBERNETES_SERVICE_HOST',
      azureappservice: 'WEBSITE_SITE_NAME',
    };
    return Object.entries(signs).find(([, variable]) => variable in process.env)?.[0] ?? 'none';
  }
}
