import { Duration } from '../../lang/Duration.js';
import { lowerAscii, upperAscii } from '../../lang/internal/ascii.js';
import { toError } from '../../lang/internal/causesOf.js';
import { isInstance } from '../../lang/internal/interfaces.js';
import { ConversionFailedException } from '../core/convert/ConversionFailedException.js';
import type { TargetType } from '../core/convert/TargetType.js';
import { ConfigurableEnvironment } from '../core/env/ConfigurableEnvironment.js';
import { EnumerablePropertySource } from '../core/env/EnumerablePropertySource.js';
import type { Environment } from '../core/env/Environment.js';
import type { PropertyResolver } from '../core/env/PropertyResolver.js';
import type { PropertySource } from '../core/env/PropertySource.js';
import { SystemEnvironmentPropertySource } from '../core/env/SystemEnvironmentPropertySource.js';
import { type DurationUnit, convertValue, textOf } from './conversion.js';
import { canonicalName, segmentsOf, variableNames } from './relaxedNames.js';

const indexes = new WeakMap<object, { readonly names: readonly string[]; readonly byCanonical: ReadonlyMap<string, string> }>();

/** The source's value under this name or a relaxed form of it; null when it has none. */
export function relaxedValue(source: PropertySource, name: string): unknown {
  const exact = source.getProperty(name) ?? null;
  if (exact !== null || !(source instanceof EnumerablePropertySource) || source instanceof SystemEnvironmentPropertySource)
    return exact;
  const names = source.getPropertyNames();
  let index = indexes.get(source);
  if (index?.names.length !== names.length || index.names.some((each, position) => each !== names[position])) {
    index = { names, byCanonical: new Map(names.map((each) => [canonicalName(each), each])) };
    indexes.set(source, index);
  }
  const spelling = index.byCanonical.get(canonicalName(name));
  return spelling === undefined ? null : (source.getProperty(spelling) ?? null);
}

/** The parts that follow the prefix, or null when the name is not under it. */
export function partsAfter(prefix: string, name: string, source: PropertySource): string[] | null {
  if (source instanceof SystemEnvironmentPropertySource && !name.includes('.')) {
    const start = variableNames(prefix).find((form) => upperAscii(name).startsWith(`${form}_`));
    return start === undefined ? null : lowerAscii(name.slice(start.length)).split('_').filter(Boolean);
  }
  const parts = segmentsOf(name);
  const wanted = segmentsOf(prefix);
  const isUnder = wanted.every((part, index) => canonicalName(part) === canonicalName(parts[index] ?? ''));
  return isUnder ? parts.slice(wanted.length) : null;
}

function* entriesUnder(environment: Environment, prefix: string): Generator<{ parts: string[]; value: unknown }> {
  for (const source of isInstance(ConfigurableEnvironment, environment) ? environment.getPropertySources() : []) {
    for (const name of source instanceof EnumerablePropertySource ? source.getPropertyNames() : []) {
      const parts = partsAfter(prefix, name, source);
      if (parts?.length) yield { parts, value: source.getProperty(name) };
    }
  }
}

/** The properties under a prefix, by the rest of their names. Those from environment variables are in lower case. */
export function propertiesUnder(environment: Environment, prefix: string): Map<string, string> {
  const found = new Map<string, [string, string]>();
  for (const { parts, value } of entriesUnder(environment, prefix)) {
    const rest = parts.map((part, index) => (/^\d+$/.test(part) ? `[${part}]` : index === 0 ? part : `.${part}`)).join('');
    if (value !== null && !found.has(canonicalName(rest)))
      found.set(canonicalName(rest), [rest, environment.resolveRequiredPlaceholders(textOf(value))]);
  }
  return new Map(found.values());
}

/** The names directly under a prefix, such as the ids under `registration`. A file's spelling wins over a variable's. */
export function childNamesUnder(environment: Environment, prefix: string): string[] {
  const found = new Map<string, string>();
  for (const {
    parts: [child = ''],
  } of entriesUnder(environment, prefix)) {
    const key = canonicalName(child);
    if ((found.get(key) ?? key) === key) found.set(key, child);
  }
  return [...found.values()];
}

/** A duration whose bare number is in the given unit. */
export function durationProperty(environment: PropertyResolver, key: string, unit: DurationUnit): Duration | null {
  const text = environment.getProperty(key)?.trim();
  return text ? (convertProperty(key, /^[-+]?\d+$/.test(text) ? text + unit : text, Duration) as Duration) : null;
}

export function convertProperty(key: string, value: unknown, type: TargetType): unknown {
  try {
    return convertValue(value, type);
  } catch (failure) {
    throw new ConversionFailedException(`The property '${key}' is wrong. ${toError(failure).message}`, failure);
  }
}
