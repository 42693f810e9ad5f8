import { durationProperty } from '../../../context/internal/properties.js';
import type { Environment } from '../../../context/core/env/Environment.js';
import { EmbeddedDataSource } from '../../../jdbc/datasource/EmbeddedDataSource.js';
import { PostgresDataSource } from '../../../jdbc/datasource/PostgresDataSource.js';
import { Assert } from '../../../lang/Assert.js';
import { lowerAscii } from '../../../lang/internal/ascii.js';
import { LogFactory } from '../../../lang/LogFactory.js';

const PREFIX = 'spring.datasource';

/** The DataSource that `spring.datasource.*` describes: the embedded one, unless there is a URL. */
export function dataSourceFrom(environment: Environment): PostgresDataSource | EmbeddedDataSource {
  const url = environment.getProperty(`${PREFIX}.url`);
  if (url === null) {
    Assert.state(
      lowerAscii(environment.getProperty(`${PREFIX}.embedded-database-connection`) ?? '') !== 'none',
      `The embedded database is turned off, so ${PREFIX}.url must be set`,
    );
    LogFactory.getLog('vernal.boot.jdbc').info(`${PREFIX}.url is not set, so the database is in memory and is lost at exit`);
    return new EmbeddedDataSource();
  }
  Assert.hasText(url, `${PREFIX}.url is empty. Give it a value, or remove it to use the embedded database.`);
  return new PostgresDataSource({
    url,
    username: environment.getProperty(`${PREFIX}.username`),
    password: environment.getProperty(`${PREFIX}.password`),
    maximumPoolSize: environment.getProperty(`${PREFIX}.hikari.maximum-pool-size`, Number),
    connectionTimeout: durationProperty(environment, `${PREFIX}.hikari.connection-timeout`, 'ms'),
    idleTimeout: durationProperty(environment, `${PREFIX}.hikari.idle-timeout`, 'ms'),
    queryTimeout: durationProperty(environment, 'spring.jdbc.template.query-timeout', 's'),
  });
}
