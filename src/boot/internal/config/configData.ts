// Finds application.properties and its kin as Boot does, and settles the profiles.
import type { ConfigurableEnvironment } from '../../../context/core/env/ConfigurableEnvironment.js';
import type { MapPropertySource } from '../../../context/core/env/MapPropertySource.js';
import type { PropertySource } from '../../../context/core/env/PropertySource.js';
import { StandardEnvironment } from '../../../context/core/env/StandardEnvironment.js';
import type { ResourceLoader } from '../../../context/core/io/ResourceLoader.js';
import { canonicalName } from '../../../context/internal/relaxedNames.js';
import { Assert } from '../../../lang/Assert.js';
import { StringUtils } from '../../../lang/StringUtils.js';
import { type ConfigFile, filesAt } from './locations.js';

export const DEFAULT_PROPERTIES = 'defaultProperties';

const DEFAULT_LOCATIONS = [
  'optional:classpath:/;optional:classpath:/config/',
  'optional:file:./;optional:file:./config/;optional:file:./config/*/',
];
const PROFILE_PROPERTIES = ['spring.profiles.active', 'spring.profiles.default', 'spring.profiles.include'];

/** An Environment of just these sources; the first wins. */
function viewOf(sources: Iterable<PropertySource>): ConfigurableEnvironment {
  const view = new StandardEnvironment();
  const own = view.getPropertySources();
  for (const source of [...own]) own.remove(source.getName());
  for (const source of sources) if (!own.contains(source.getName())) own.addLast(source);
  return view;
}

const listIn = (view: ConfigurableEnvironment, key: string): string[] =>
  view.getProperty(key, [String], []).filter((item) => item !== '');

/** The values of a list as one source has them, whether written with commas or as items, with placeholders left in. */
function writtenIn(source: PropertySource, key: string): string[] {
  const names = 'getPropertyNames' in source ? (source as MapPropertySource).getPropertyNames() : [];
  const bare = (name: string): string => canonicalName(name.replace(/\[\d+\]$/, ''));
  return names.filter((name) => bare(name) === bare(key)).map((name) => String(source.getProperty(name)));
}

/** Adds the configuration files to the environment, ahead of only its default properties, and sets its profiles. */
export function loadConfigData(
  environment: ConfigurableEnvironment,
  loader: ResourceLoader,
  additionalProfiles: readonly string[],
): void {
  const reader = new ConfigReader(environment, loader);
  // Profiles are settled by what holds without any, and then decide what else is read.
  const unconditional = reader.withDocuments(reader.read(null));
  const view = viewOf(unconditional);
  const included = unconditional.flatMap((source) => {
    const written =
      source.getName() === 'systemEnvironment'
        ? listIn(viewOf([source]), 'spring.profiles.include')
        : writtenIn(source, 'spring.profiles.include');
    return written.flatMap((each) => splitList(view.resolveRequiredPlaceholders(each)));
  });
  const active = withGroups(view, [...additionalProfiles, ...included, ...listIn(view, 'spring.profiles.active')]);
  const named = listIn(view, 'spring.profiles.default');
  const defaults = withGroups(view, named.length > 0 ? named : ['default']);
  environment.setActiveProfiles(...active);
  environment.setDefaultProfiles(...defaults);

  const sources = environment.getPropertySources();
  const fallback = sources.remove(DEFAULT_PROPERTIES);
  for (const document of reader.read(active.length > 0 ? active : defaults)) sources.addLast(document);
  if (fallback) sources.addLast(fallback);
}

const splitList = (text: string): string[] => StringUtils.tokenizeToStringArray(text, ',');

function withGroups(view: ConfigurableEnvironment, profiles: string[], found = new Set<string>()): string[] {
  for (const profile of profiles) {
    Assert.state(
      /^[\p{L}\p{N}](?:[\p{L}\p{N}_.+@-]*[\p{L}\p{N}])?$/u.test(profile),
      `"${profile}" is not the name of a profile. Use letters and digits, with - _ . + or @ between them.`,
    );
    if (!found.has(profile)) withGroups(view, listIn(view, `spring.profiles.group.${profile}`), found.add(profile));
  }
  return [...found];
}

class ConfigReader {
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
