import type { ConfigurableEnvironment } from '../../../context/core/env/ConfigurableEnvironment.js';
import { MapPropertySource } from '../../../context/core/env/MapPropertySource.js';
import { SimpleCommandLinePropertySource } from '../../../context/core/env/SimpleCommandLinePropertySource.js';
import { IllegalArgumentException } from '../../../lang/Exceptions.js';
import { isPlainObject } from '../../../lang/internal/objects.js';
import { StandardServletEnvironment } from '../../../web/context/support/StandardServletEnvironment.js';
import { DEFAULT_PROPERTIES } from './configSources.js';
import { RandomValues } from './RandomValues.js';

/** Every source but the configuration files, in Boot's order. */
export function createEnvironment(args: readonly string[], defaults: ReadonlyMap<string, unknown>): ConfigurableEnvironment {
  const environment = new StandardServletEnvironment();
  const sources = environment.getPropertySources();
  if (args.length > 0) sources.addFirst(new SimpleCommandLinePropertySource(...args));
  const json = environment.getProperty('spring.application.json');
  if (json?.trim()) {
    const source = new MapPropertySource('spring.application.json', new Map(entriesOf(parseJson(json), '')));
    sources.addBefore(StandardServletEnvironment.SERVLET_CONFIG_PROPERTY_SOURCE_NAME, source);
  }
  sources.addLast(new RandomValues());
  if (defaults.size > 0) sources.addLast(new MapPropertySource(DEFAULT_PROPERTIES, new Map(defaults)));
  return environment;
}

function parseJson(text: string): object {
  try {
    const parsed: unknown = JSON.parse(text);
    if (isPlainObject(parsed)) return parsed;
  } catch {
    // The parser's message quotes the text, which may hold a secret.
  }
  throw new IllegalArgumentException('SPRING_APPLICATION_JSON (spring.application.json) is not a JSON object');
}

function entriesOf(value: unknown, key: string): [string, unknown][] {
  if (Array.isArray(value)) return value.flatMap((item, index) => entriesOf(item, `${key}[${index}]`));
  if (!isPlainObject(value)) return value === null ? [] : [[key, value]];
  return Object.entries(value).flatMap(([name, item]) => entriesOf(item, key === '' ? name : `${key}.${name}`));
}
