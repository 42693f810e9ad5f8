// Finds application.properties and its kin as Boot does, and settles the profiles.
import type { ConfigurableEnvironment } from '../../../context/core/env/ConfigurableEnvironment.js';
import type { ResourceLoader } from '../../../context/core/io/ResourceLoader.js';
import { Assert } from '../../../lang/Assert.js';
import { ConfigReader } from './ConfigReader.js';
import { DEFAULT_PROPERTIES, listIn, splitList, viewOf, writtenIn } from './configSources.js';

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
