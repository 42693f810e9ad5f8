// Reads property sources before they are part of the Environment.
import type { ConfigurableEnvironment } from '../../../context/core/env/ConfigurableEnvironment.js';
import type { MapPropertySource } from '../../../context/core/env/MapPropertySource.js';
import type { PropertySource } from '../../../context/core/env/PropertySource.js';
import { StandardEnvironment } from '../../../context/core/env/StandardEnvironment.js';
import { canonicalName } from '../../../context/internal/relaxedNames.js';
import { StringUtils } from '../../../lang/StringUtils.js';

export const DEFAULT_PROPERTIES = 'defaultProperties';

/** An Environment of just these sources; the first wins. */
export function viewOf(sources: Iterable<PropertySource>): ConfigurableEnvironment {
  const view = new StandardEnvironment();
  const own = view.getPropertySources();
  for (const source of [...own]) own.remove(source.getName());
  for (const source of sources) if (!own.contains(source.getName())) own.addLast(source);
  return view;
}

export const listIn = (view: ConfigurableEnvironment, key: string): string[] =>
  view.getProperty(key, [String], []).filter((item) => item !== '');

/** The values of a list as one source has them, whether written with commas or as items, with placeholders left in. */
export function writtenIn(source: PropertySource, key: string): string[] {
  const names = 'getPropertyNames' in source ? (source as MapPropertySource).getPropertyNames() : [];
  const bare = (name: string): string => canonicalName(name.replace(/\[\d+\]$/, ''));
  return names.filter((name) => bare(name) === bare(key)).map((name) => String(source.getProperty(name)));
}

export const splitList = (text: string): string[] => StringUtils.tokenizeToStringArray(text, ',');
