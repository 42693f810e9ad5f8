import { defineStoreAnnotation } from '../../../../../../config/internal/defineStoreAnnotation.js';
import { type RedisSettings, redisRepository } from '../../../../../../config/internal/stores.js';
import { RedisOperations } from '../../../../RedisOperations.js';
import { RedisSessionRepository } from '../../../../RedisSessionRepository.js';

/** Keeps HttpSessions in a RedisSessionRepository, on the RedisOperations bean, which Boot makes from `spring.data.redis.*`. */
export const EnableRedisHttpSession = defineStoreAnnotation<RedisSettings, RedisOperations>(
  'EnableRedisHttpSession',
  RedisSessionRepository,
  RedisOperations,
  redisRepository,
);
