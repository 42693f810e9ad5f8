import { isInstance } from '../../lang/internal/interfaces.js';
import { ConfigurableEnvironment } from '../core/env/ConfigurableEnvironment.js';
import { EnumerablePropertySource } from '../core/env/EnumerablePropertySource.js';
import type { Environment } from '../core/env/Environment.js';
import { MapPropertySource } from '../core/env/MapPropertySource.js';
import type { PropertySource } from '../core/env/PropertySource.js';
import { StandardEnvironment } from '../core/env/StandardEnvironment.js';
import { SystemEnvironmentPropertySource } from '../core/env/SystemEnvironmentPropertySource.js';
import { partsAfter, relaxedValue } from './properties.js';

/**
 * The environment in which to read a list. As in Boot, the first source that has any of it gives all of it, so that a profile's
 * users or certificates replace those of the base file instead of joining them.
 */
export function environmentOfList(environment: Environment, key: string): Environment {
  if (!isInstance(ConfigurableEnvironment, environment)) return environment;
  const view = new StandardEnvironment();
  const sources = view.getPropertySources();
  for (const source of [...sources]) sources.remove(source.getName());
  let given = false;
  for (const source of environment.getPropertySources()) {
    const names = source instanceof EnumerablePropertySource ? source.getPropertyNames() : [];
    const others = names.filter((name) => partsAfter(key, name, source) === null);
    const has = others.length < names.length || relaxedValue(source, key) !== null;
    sources.addLast(given && has ? narrowed(source, others, key) : source);
    given ||= has;
  }
  return view;
}

function narrowed(source: PropertySource, names: readonly string[], key: string): PropertySource {
  const Source = source instanceof SystemEnvironmentPropertySource ? SystemEnvironmentPropertySource : MapPropertySource;
  const of = (some: readonly string[]): PropertySource =>
    new Source(source.getName(), new Map(some.map((name) => [name, source.getProperty(name)])));
  // A variable that stands for the key itself is not under it.
  return of(Source === MapPropertySource ? names : names.filter((name) => of([name]).getProperty(key) === null));
}
