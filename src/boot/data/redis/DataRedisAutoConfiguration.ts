import { Bean } from '../../../context/annotation/Bean.js';
import { Lazy } from '../../../context/annotation/Lazy.js';
import { Environment } from '../../../context/core/env/Environment.js';
import { RedisClient } from '../../../session/data/redis/RedisClient.js';
import { RedisOperations } from '../../../session/data/redis/RedisOperations.js';
import { AutoConfiguration } from '../../AutoConfiguration.js';
import { ConditionalOnMissingBean } from '../../condition/ConditionalOnMissingBean.js';
import { redisOptions } from './internal/redisOptions.js';

/** Offers a RedisClient for `spring.data.redis.*`. None is made, and no driver is loaded, until a bean asks for one. */
@AutoConfiguration
export class DataRedisAutoConfiguration {
  /** @internal */
  @Lazy
  @Bean({ type: RedisClient, parameters: [Environment], destroyMethod: 'close' })
  @ConditionalOnMissingBean(RedisOperations)
  redisClient(environment: Environment): RedisClient {
    return new RedisClient(redisOptions(environment));
  }
}
