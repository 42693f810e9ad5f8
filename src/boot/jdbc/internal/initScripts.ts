import { readdirSync } from 'node:fs';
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
      const location = entry.replace(/^optional:/, '').replace(/^classpath\*:/, 'classpath:');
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
  return expand(context, location.includes(':') ? location : `classpath:${location}`)
    .map((each) => context.getResource(each))
    .filter((resource) => resource.exists())
    .map((resource) => ({ name: resource.getDescription(), read: () => readText(resource, { charset }) }));
}

/** One `*` in the file's name stands for any text; the matches come in the order of their names. */
function expand(context: ApplicationContext, location: string): string[] {
  if (!location.includes('*')) return [location];
  const folder = location.slice(0, Math.max(location.lastIndexOf('/'), location.indexOf(':')) + 1);
  const [start = '', end = '', ...more] = location.slice(folder.length).split('*');
  Assert.state(!folder.includes('*') && more.length === 0, `${location} may have only one "*", in the name of the file`);
  const resource = context.getResource(folder);
  const names = resource.exists() ? readdirSync(resource.getFile()).sort() : [];
  return names.filter((name) => name.startsWith(start) && name.slice(start.length).endsWith(end)).map((name) => folder + name);
}
