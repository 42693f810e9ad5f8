import type { ApplicationContext } from '../../../context/ApplicationContext.js';
import { JdbcTemplate } from '../../../jdbc/core/JdbcTemplate.js';
import type { DataSource } from '../../../jdbc/DataSource.js';
import { Duration } from '../../../lang/Duration.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import { RedisClient } from '../../data/redis/RedisClient.js';
import { RedisIndexedSessionRepository } from '../../data/redis/RedisIndexedSessionRepository.js';
import type { RedisOperations } from '../../data/redis/RedisOperations.js';
import { RedisSessionRepository } from '../../data/redis/RedisSessionRepository.js';
import type { FlushMode } from '../../FlushMode.js';
import { IndexResolver } from '../../IndexResolver.js';
import type { StoreRepository } from '../../internal/StoreRepository.js';
import { JdbcIndexedSessionRepository } from '../../jdbc/JdbcIndexedSessionRepository.js';
import type { SaveMode } from '../../SaveMode.js';
import { SessionSerializer } from '../../serialization/SessionSerializer.js';
import { SessionIdGenerator } from '../../SessionIdGenerator.js';
import { SessionRepositoryCustomizer } from '../SessionRepositoryCustomizer.js';

/** What the `@Enable…` decorators and Boot's properties both set. */
export interface StoreSettings {
  /** 1800 by default; negative means no timeout. */
  maxInactiveIntervalInSeconds?: number;
  flushMode?: FlushMode;
  saveMode?: SaveMode;
}

export interface RedisSettings extends StoreSettings {
  /** `spring:session` by default. */
  redisNamespace?: string;
}

export interface CleanupSettings {
  /** When expired sessions are removed: every minute by default. */
  cleanupCron?: string;
}

export interface JdbcSettings extends StoreSettings, CleanupSettings {
  /** `SPRING_SESSION` by default. */
  tableName?: string;
}

function configure(repository: StoreRepository, settings: StoreSettings, context: ApplicationContext): void {
  const { maxInactiveIntervalInSeconds: seconds, flushMode, saveMode } = settings;
  if (seconds !== undefined) repository.setDefaultMaxInactiveInterval(Duration.ofSeconds(seconds));
  if (flushMode) repository.setFlushMode(flushMode);
  if (saveMode) repository.setSaveMode(saveMode);
  context.getBeanProvider(SessionIdGenerator).ifAvailable((generator) => repository.setSessionIdGenerator(generator));
  context.getBeanProvider(SessionSerializer).ifAvailable((serializer) => repository.setSessionSerializer(serializer));
  for (const customizer of context.getBeanProvider(SessionRepositoryCustomizer).orderedStream()) {
    requireSync(customizer.customize(repository), customizer, 'customize');
  }
}

function configureIndexed(
  repository: RedisIndexedSessionRepository | JdbcIndexedSessionRepository,
  { cleanupCron }: CleanupSettings,
  context: ApplicationContext,
): void {
  if (cleanupCron !== undefined) repository.setCleanupCron(resolved(cleanupCron, context));
  context.getBeanProvider(IndexResolver).ifAvailable((resolver) => repository.setIndexResolver(resolver));
}

const resolved = (text: string, context: ApplicationContext): string =>
  context.getEnvironment().resolveRequiredPlaceholders(text);

async function configureRedis<R extends RedisSessionRepository>(
  repository: R,
  settings: RedisSettings,
  context: ApplicationContext,
): Promise<R> {
  if (settings.redisNamespace) repository.setRedisKeyNamespace(resolved(settings.redisNamespace, context));
  configure(repository, settings, context);
  const redis = repository.getSessionRedisOperations();
  if (redis instanceof RedisClient) await redis.start();
  return repository;
}

export function redisRepository(
  redis: RedisOperations,
  settings: RedisSettings,
  context: ApplicationContext,
): Promise<RedisSessionRepository> {
  return configureRedis(new RedisSessionRepository(redis), settings, context);
}

export function redisIndexedRepository(
  redis: RedisOperations,
  settings: RedisSettings & CleanupSettings,
  context: ApplicationContext,
): Promise<RedisIndexedSessionRepository> {
  const repository = new RedisIndexedSessionRepository(redis);
  repository.setApplicationEventPublisher((event) => context.publishEvent(event));
  if (redis instanceof RedisClient) repository.setDatabase(redis.getDatabase());
  configureIndexed(repository, settings, context);
  return configureRedis(repository, settings, context);
}

export function jdbcRepository(
  dataSource: DataSource,
  settings: JdbcSettings,
  context: ApplicationContext,
): JdbcIndexedSessionRepository {
  const repository = new JdbcIndexedSessionRepository(new JdbcTemplate(dataSource));
  if (settings.tableName) repository.setTableName(resolved(settings.tableName, context));
  configureIndexed(repository, settings, context);
  configure(repository, settings, context);
  return repository;
}
