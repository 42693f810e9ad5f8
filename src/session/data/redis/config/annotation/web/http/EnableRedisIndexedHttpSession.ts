import { defineStoreAnnotation } from '../../../../../../config/internal/defineStoreAnnotation.js';
import { type CleanupSettings, type RedisSettings, redisIndexedRepository } from '../../../../../../config/internal/stores.js';
import { RedisIndexedSessionRepository } from '../../../../RedisIndexedSessionRepository.js';
import { RedisOperations } from '../../../../RedisOperations.js';

/** Like `@EnableRedisHttpSession`, with a RedisIndexedSessionRepository: events, and look-up by user. */
export const EnableRedisIndexedHttpSession = defineStoreAnnotation<RedisSettings & CleanupSettings, RedisOperations>(
  'EnableRedisIndexedHttpSession',
  RedisIndexedSessionRepository,
  RedisOperations,
  redisIndexedRepository,
);
