import { Bean } from '../../../context/annotation/Bean.js';
import { Condition } from '../../../context/annotation/Condition.js';
import { Conditional } from '../../../context/annotation/Conditional.js';
import { Configuration } from '../../../context/annotation/Configuration.js';
import { Import } from '../../../context/annotation/Import.js';
import { ApplicationContext } from '../../../context/ApplicationContext.js';
import { durationProperty } from '../../../context/internal/properties.js';
import { BadSqlGrammarException } from '../../../jdbc/DataAccessExceptions.js';
import { DataSource } from '../../../jdbc/DataSource.js';
import { EmbeddedDataSource } from '../../../jdbc/datasource/EmbeddedDataSource.js';
import { Assert } from '../../../lang/Assert.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import { SpringHttpSessionConfiguration } from '../../../session/config/annotation/web/http/SpringHttpSessionConfiguration.js';
import { jdbcRepository, redisIndexedRepository, redisRepository } from '../../../session/config/internal/stores.js';
import { RedisIndexedSessionRepository } from '../../../session/data/redis/RedisIndexedSessionRepository.js';
import { RedisOperations } from '../../../session/data/redis/RedisOperations.js';
import { RedisSessionRepository } from '../../../session/data/redis/RedisSessionRepository.js';
import { JdbcIndexedSessionRepository } from '../../../session/jdbc/JdbcIndexedSessionRepository.js';
import { SessionRepository } from '../../../session/SessionRepository.js';
import { ConditionalOnMissingBean } from '../../condition/ConditionalOnMissingBean.js';
import { choiceProperty } from '../../internal/settings.js';
import { jdbcSettings, redisSettings, storeOf } from './sessionProperties.js';

const onStore = (...stores: ReturnType<typeof storeOf>[]): Condition =>
  Condition.of((context) => stores.includes(storeOf(context.getEnvironment())));

/** The repository that the properties ask for, and the filter for it. */
@Configuration
@Conditional(onStore('redis', 'redis-indexed', 'jdbc'))
@Import(SpringHttpSessionConfiguration)
export class SessionStores {
  @Bean({ name: 'sessionRepository', type: RedisSessionRepository, parameters: [RedisOperations, ApplicationContext] })
  @Conditional(onStore('redis'))
  @ConditionalOnMissingBean(SessionRepository)
  async redis(redis: RedisOperations, context: ApplicationContext): Promise<RedisSessionRepository> {
    const settings = redisSettings(context.getEnvironment());
    Assert.state(settings.cleanupCron === undefined, 'A cleanup-cron needs spring.session.data.redis.repository-type=indexed');
    return redisRepository(redis, settings, context);
  }

  @Bean({ name: 'sessionRepository', type: RedisIndexedSessionRepository, parameters: [RedisOperations, ApplicationContext] })
  @Conditional(onStore('redis-indexed'))
  @ConditionalOnMissingBean(SessionRepository)
  async redisIndexed(redis: RedisOperations, context: ApplicationContext): Promise<RedisIndexedSessionRepository> {
    return redisIndexedRepository(redis, redisSettings(context.getEnvironment()), context);
  }

  @Bean({ name: 'sessionRepository', type: JdbcIndexedSessionRepository, parameters: [DataSource, ApplicationContext] })
  @Conditional(onStore('jdbc'))
  @ConditionalOnMissingBean(SessionRepository)
  async jdbc(dataSource: DataSource, context: ApplicationContext): Promise<JdbcIndexedSessionRepository> {
    const environment = context.getEnvironment();
    const repository = jdbcRepository(dataSource, jdbcSettings(environment), context);
    const timeout = durationProperty(environment, 'vernal.session.jdbc.timeout', 'ms');
    if (timeout) repository.setTimeout(timeout);
    const mode =
      choiceProperty(environment, 'spring.session.jdbc.initialize-schema', ['always', 'embedded', 'never']) ?? 'embedded';
    if (mode === 'always' || (mode === 'embedded' && dataSource instanceof EmbeddedDataSource)) await repository.createTables();
    else await repository.findById('').catch(warnOfTables);
    return repository;
  }
}

function warnOfTables(failure: unknown): void {
  if (!(failure instanceof BadSqlGrammarException)) return;
  LogFactory.getLog('vernal.boot.session').warn(
    'The session tables are missing. Create them, or set spring.session.jdbc.initialize-schema=always.',
  );
}
