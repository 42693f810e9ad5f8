import { Assert } from '../../../lang/Assert.js';
import { StringUtils } from '../../../lang/StringUtils.js';
import { textOf } from '../../internal/conversion.js';
import { fillPlaceholders } from '../../internal/placeholders.js';
import { matchesProfileExpression } from '../../internal/profiles.js';
import { convertProperty, relaxedValue } from '../../internal/properties.js';
import type { TargetType, ValueOf } from '../convert/TargetType.js';
import { ConfigurableEnvironment } from './ConfigurableEnvironment.js';
import { MutablePropertySources } from './MutablePropertySources.js';

/** An Environment over ordered property sources. Names are relaxed as in Boot: `context-path` also finds `contextPath`. */
export abstract class AbstractEnvironment extends ConfigurableEnvironment {
  static readonly ACTIVE_PROFILES_PROPERTY_NAME: string = 'spring.profiles.active';
  static readonly DEFAULT_PROFILES_PROPERTY_NAME: string = 'spring.profiles.default';

  readonly #sources = new MutablePropertySources();
  #active: string[] | null = null;
  #default: string[] | null = null;

  constructor() {
    super();
    this.customizePropertySources(this.#sources);
  }

  /** Adds the first sources. It is called from the constructor, before a subclass's fields exist. */
  protected customizePropertySources(_propertySources: MutablePropertySources): void {}

  getPropertySources(): MutablePropertySources {
    return this.#sources;
  }

  containsProperty(key: string): boolean {
    return this.#raw(key, false) !== null;
  }

  getProperty(key: string): string | null;
  getProperty(key: string, defaultValue: string): string;
  getProperty<T extends TargetType>(key: string, type: T): ValueOf<T> | null;
  getProperty<T extends TargetType>(key: string, type: T, defaultValue: ValueOf<T>): ValueOf<T>;
  getProperty(key: string, second?: string | TargetType, defaultValue?: unknown): unknown {
    if (typeof second === 'string') return this.#value(key, String) ?? second;
    return this.#value(key, second ?? String) ?? defaultValue ?? null;
  }

  getRequiredProperty(key: string): string;
  getRequiredProperty<T extends TargetType>(key: string, type: T): ValueOf<T>;
  getRequiredProperty(key: string, type: TargetType = String): unknown {
    const value = this.getProperty(key, type);
    Assert.state(value !== null, `The property '${key}' is required, but is not set`);
    return value;
  }

  resolvePlaceholders(text: string): string {
    return this.#fill(text, false);
  }

  resolveRequiredPlaceholders(text: string): string {
    return this.#fill(text, true);
  }

  #value(key: string, type: TargetType): unknown {
    const raw = this.#raw(key, type === Array || Array.isArray(type));
    const fill = (each: unknown): unknown => (typeof each === 'string' ? this.#fill(each, true, key) : each);
    return convertProperty(key, Array.isArray(raw) ? raw.map(fill) : fill(raw), type);
  }

  /** A list comes whole from one source, as `a,b` or as `key[0]`, `key[1]`. */
  #raw(key: string, isList: boolean): unknown {
    for (const source of this.#sources) {
      const value = relaxedValue(source, key);
      if (value !== null) return value;
      if (!isList) continue;
      const items: unknown[] = [];
      for (let item; (item = relaxedValue(source, `${key}[${items.length}]`)) !== null;) items.push(item);
      const afterGap = `${key}[${items.length + 1}]`;
      Assert.state(
        relaxedValue(source, afterGap) === null,
        `'${afterGap}' is set in ${source.getName()}, but the item before it is not`,
      );
      if (items.length > 0) return items;
    }
    return null;
  }

  #fill(text: string, required: boolean, from?: string): string {
    const lookUp = (key: string): string | null => {
      const value = this.#raw(key, false);
      return value === null ? null : textOf(value);
    };
    return fillPlaceholders(text, lookUp, required, from);
  }

  getActiveProfiles(): string[] {
    return (
      this.#active?.slice() ?? validProfiles(this.getProperty(AbstractEnvironment.ACTIVE_PROFILES_PROPERTY_NAME, [String], []))
    );
  }

  setActiveProfiles(...profiles: string[]): void {
    this.#active = profiles.length > 0 ? validProfiles(profiles) : null;
  }

  addActiveProfile(profile: string): void {
    this.#active = validProfiles([...this.getActiveProfiles(), profile]);
  }

  getDefaultProfiles(): string[] {
    return (
      this.#default?.slice() ??
      validProfiles(this.getProperty(AbstractEnvironment.DEFAULT_PROFILES_PROPERTY_NAME, [String], ['default']))
    );
  }

  setDefaultProfiles(...profiles: string[]): void {
    this.#default = validProfiles(profiles);
  }

  matchesProfiles(...expressions: string[]): boolean {
    Assert.notEmpty(expressions, 'Give at least one profile expression');
    return expressions.map((each) => matchesProfileExpression(each, (profile) => this.isProfileActive(profile))).includes(true);
  }

  protected isProfileActive(profile: string): boolean {
    const active = this.getActiveProfiles();
    return (active.length > 0 ? active : this.getDefaultProfiles()).includes(profile);
  }

  merge(parent: ConfigurableEnvironment): void {
    for (const source of parent.getPropertySources())
      if (!this.#sources.contains(source.getName())) this.#sources.addLast(source);
    for (const profile of parent.getActiveProfiles()) this.addActiveProfile(profile);
    this.setDefaultProfiles(...this.getDefaultProfiles().filter((each) => each !== 'default'), ...parent.getDefaultProfiles());
  }
}

function validProfiles(profiles: readonly string[]): string[] {
  for (const profile of profiles) {
    Assert.isTrue(StringUtils.hasText(profile) && !profile.startsWith('!'), `"${profile}" cannot be the name of a profile`);
  }
  return [...new Set(profiles)];
}
