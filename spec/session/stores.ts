import {
  Duration,
  JdbcIndexedSessionRepository,
  JdbcTemplate,
  MapSessionRepository,
  PostgresDataSource,
  RedisClient,
  RedisIndexedSessionRepository,
  RedisSessionRepository,
  SecurityContextImpl,
  type SessionRepository,
  TestingAuthenticationToken,
} from 'vernal';
import { postgres } from '../support/postgres.js';
import { redisCluster, redisServer } from '../support/redis.js';

export const loginOf = (name: string) => new SecurityContextImpl(new TestingAuthenticationToken(name, null, 'ROLE_USER'));

/** Generous, so that a busy machine is not taken for an outage. */
export const PATIENCE = Duration.ofSeconds(20);

export interface Store {
  /** Another repository on the same data, as a second process would have. */
  open(): SessionRepository;
  close(): Promise<unknown>;
}

const onRedis =
  (start, type) =>
  async (context: Mocha.Context): Promise<Store> => {
    const server = await start(context);
    const client = new RedisClient({ ...server.options, timeout: PATIENCE });
    return { open: () => new type(client), close: () => client.close().then(() => server.kill()) };
  };

export const STORES: Record<string, (context: Mocha.Context) => Promise<Store>> = {
  memory: async () => {
    const sessions = new Map();
    return { open: () => new MapSessionRepository(sessions), close: async () => sessions.clear() };
  },
  Redis: onRedis(redisServer, RedisSessionRepository),
  'indexed Redis': onRedis(redisServer, RedisIndexedSessionRepository),
  'indexed Redis Cluster': onRedis(redisCluster, RedisIndexedSessionRepository),
  PostgreSQL: async (context) => {
    const dataSource = new PostgresDataSource(await postgres(context));
    const jdbc = new JdbcTemplate(dataSource);
    await jdbc.execute('drop table if exists spring_session_attributes, spring_session');
    const open = () => {
      const repository = new JdbcIndexedSessionRepository(jdbc);
      repository.setTimeout(PATIENCE);
      return repository;
    };
    await open().createTables();
    return { open, close: () => dataSource.close() };
  },
};
