import type { Environment } from '../../../../context/core/env/Environment.js';
import { durationProperty, propertiesUnder } from '../../../../context/internal/properties.js';
import { Assert } from '../../../../lang/Assert.js';
import { IllegalStateException } from '../../../../lang/Exceptions.js';
import type { RedisClient } from '../../../../session/data/redis/RedisClient.js';
import { integerProperty, textProperty } from '../../../internal/settings.js';

const key = (name: string): string => `spring.data.redis.${name}`;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new IllegalStateException(`${key('url')} has a "%" that starts no escape. Write it as %25.`);
  }
}

function fromUrl(text: string): RedisClient.Options {
  const url = URL.canParse(text) ? new URL(text) : null;
  // The text may hold a password.
  Assert.state(
    url !== null && /^rediss?:$/.test(url.protocol) && /^\/?\d*$/.test(url.pathname),
    `${key('url')} must look like redis://user:password@host:6379/0, or rediss://...`,
  );
  const [first, second] = [url.username, url.password].map(decoded);
  return {
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port || 6379),
    database: Number(url.pathname.slice(1)),
    // As in Boot, a single word before the @ is the password.
    username: second ? first || null : null,
    password: second || first || null,
    ...(url.protocol === 'rediss:' && { ssl: true }),
  };
}

export function redisOptions(environment: Environment): RedisClient.Options {
  const text = (name: string): string | null => textProperty(environment, key(name));
  const nodes = (name: string): string[] => environment.getProperty(key(name), [String], []).filter(Boolean);
  Assert.state(
    text('ssl.bundle') === null,
    `${key('ssl.bundle')} is not supported. Set NODE_EXTRA_CA_CERTS, or declare a RedisClient bean.`,
  );
  const [old] = propertiesUnder(environment, 'spring.redis').keys();
  Assert.state(old === undefined, `spring.redis.${old} is the name of Boot 2. Rename it to ${key(old ?? '')}`);
  const master = text('sentinel.master');
  Assert.state(
    (master === null) === (nodes('sentinel.nodes').length === 0),
    `Set both ${key('sentinel.master')} and ${key('sentinel.nodes')}`,
  );
  const url = text('url');
  return {
    host: text('host'),
    port: integerProperty(environment, key('port'), 65535),
    database: integerProperty(environment, key('database')),
    username: text('username'),
    password: environment.getProperty(key('password')) || null,
    clientName: text('client-name'),
    ssl: environment.getProperty(key('ssl.enabled'), Boolean) ?? environment.getProperty(key('ssl'), Boolean),
    timeout: durationProperty(environment, key('timeout'), 'ms'),
    connectTimeout: durationProperty(environment, key('connect-timeout'), 'ms'),
    minReplicas: integerProperty(environment, 'vernal.session.redis.min-replicas'),
    sentinel:
      master === null
        ? null
        : {
            master,
            nodes: nodes('sentinel.nodes'),
            username: text('sentinel.username'),
            password: environment.getProperty(key('sentinel.password')) || null,
          },
    cluster:
      nodes('cluster.nodes').length === 0
        ? null
        : { nodes: nodes('cluster.nodes'), maxRedirects: integerProperty(environment, key('cluster.max-redirects')) },
    ...(url !== null && fromUrl(url)),
  };
}
