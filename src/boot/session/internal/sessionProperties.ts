import type { Environment } from '../../../context/core/env/Environment.js';
import { durationProperty, propertiesUnder } from '../../../context/internal/properties.js';
import { Assert } from '../../../lang/Assert.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import type { CleanupSettings, JdbcSettings, RedisSettings } from '../../../session/config/internal/stores.js';
import { FlushMode } from '../../../session/FlushMode.js';
import { SaveMode } from '../../../session/SaveMode.js';
import { choiceProperty, textProperty } from '../../internal/settings.js';

const JDBC = 'spring.session.jdbc';
const REDIS = 'spring.session.data.redis';
/** Its name before Boot 4. */
const FORMER_REDIS = 'spring.session.redis';

/** The key of a Redis setting, under whichever prefix has it. */
function redisKey(environment: Environment, name: string): string {
  return `${textProperty(environment, `${REDIS}.${name}`) === null && textProperty(environment, `${FORMER_REDIS}.${name}`) !== null ? FORMER_REDIS : REDIS}.${name}`;
}

/** `spring.session.store-type`, or else the store that has a property of its own. */
export function storeOf(environment: Environment): 'redis' | 'redis-indexed' | 'jdbc' | 'none' {
  const has = (prefix: string): boolean => propertiesUnder(environment, prefix).size > 0;
  let store = choiceProperty(environment, 'spring.session.store-type', ['redis', 'jdbc', 'none']);
  if (store === null) {
    const redis = has(REDIS) || has(FORMER_REDIS);
    Assert.state(
      !(redis && has(JDBC)),
      'There are session properties for both Redis and JDBC. Choose with spring.session.store-type.',
    );
    store = redis ? 'redis' : has(JDBC) ? 'jdbc' : 'none';
  }
  if (store !== 'redis') return store;
  return choiceProperty(environment, redisKey(environment, 'repository-type'), ['default', 'indexed']) === 'indexed'
    ? 'redis-indexed'
    : store;
}

/** In Boot, naming a Redis server is enough, since the jar does the rest. */
export function warnOfUnusedRedis(environment: Environment): void {
  const named = ['host', 'url', 'cluster.nodes', 'sentinel.master'].some((name) =>
    environment.containsProperty(`spring.data.redis.${name}`),
  );
  if (!named || environment.containsProperty('spring.session.store-type')) return;
  LogFactory.getLog('vernal.boot.session').warn(
    'A Redis server is named, but sessions stay in memory. Set spring.session.store-type to redis, or to none to silence this.',
  );
}

function settings(environment: Environment, key: (name: string) => string): JdbcSettings {
  const fallback = durationProperty(environment, 'server.servlet.session.timeout', 's');
  return {
    // To the container, zero means no timeout.
    maxInactiveIntervalInSeconds:
      durationProperty(environment, 'spring.session.timeout', 's')?.getSeconds() ??
      (fallback?.isZero() ? -1 : fallback?.getSeconds()),
    flushMode: environment.getProperty(key('flush-mode'), FlushMode) ?? undefined,
    saveMode: environment.getProperty(key('save-mode'), SaveMode) ?? undefined,
    cleanupCron: textProperty(environment, key('cleanup-cron')) ?? undefined,
  };
}

export function redisSettings(environment: Environment): RedisSettings & CleanupSettings {
  const key = (name: string): string => redisKey(environment, name);
  return { ...settings(environment, key), redisNamespace: textProperty(environment, key('namespace')) ?? undefined };
}

export function jdbcSettings(environment: Environment): JdbcSettings {
  return {
    ...settings(environment, (name) => `${JDBC}.${name}`),
    tableName: textProperty(environment, `${JDBC}.table-name`) ?? undefined,
  };
}
