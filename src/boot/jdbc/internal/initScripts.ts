import { resourcesAt } from '../../../context/internal/resourcePatterns.js';
import { readText } from '../../../context/internal/textFiles.js';
import type { ApplicationContext } from '../../../context/ApplicationContext.js';
import { Assert } from '../../../lang/Assert.js';
import { USER_SCHEMA } from '../../../security/core/userdetails/jdbc/internal/userSchema.js';
import { JdbcDaoImpl } from '../../../security/core/userdetails/jdbc/JdbcDaoImpl.js';

export interface InitScript {
  readonly name: string;
  read(): string;
}

/** The schema scripts and then the data scripts that `spring.sql.init.*` names. */
export function findInitScripts(context: ApplicationContext): InitScript[] {
  const environment = context.getEnvironment();
  const platform = environment.getProperty('spring.sql.init.platform', 'all');
  return ['schema', 'data'].flatMap((kind) => {
    const key = `spring.sql.init.${kind}-locations`;
    const defaults = [`optional:classpath:${kind}-${platform}.sql`, `optional:classpath:${kind}.sql`];
    return (environment.getProperty(key, [String]) ?? defaults).flatMap((entry) => {
      const location = entry.replace(/^optional:/, '');
      const found = scriptsAt(context, location);
      Assert.state(
        found.length > 0 || entry.startsWith('optional:'),
        `${key} names ${entry}, which does not exist. Correct it, or put "optional:" before it.`,
      );
      return found;
    });
  });
}

function scriptsAt(context: ApplicationContext, location: string): InitScript[] {
  if (location.endsWith(JdbcDaoImpl.DEFAULT_USER_SCHEMA_DDL_LOCATION))
    return [{ name: 'the default user schema', read: () => USER_SCHEMA }];
  const charset = context.getEnvironment().getProperty('spring.sql.init.encoding') ?? undefined;
  return resourcesAt(location.includes(':') ? location : `classpath:${location}`, (each) => context.getResource(each), true)
    .filter((resource) => resource.exists())
    .map((resource) => ({ name: resource.getDescription(), read: () => readText(resource, { charset }) }));
}
