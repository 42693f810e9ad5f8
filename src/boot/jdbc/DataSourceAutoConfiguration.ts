import { Bean } from '../../context/annotation/Bean.js';
import { Lazy } from '../../context/annotation/Lazy.js';
import { ApplicationContext } from '../../context/ApplicationContext.js';
import { Environment } from '../../context/core/env/Environment.js';
import { JdbcOperations } from '../../jdbc/core/JdbcOperations.js';
import { JdbcTemplate } from '../../jdbc/core/JdbcTemplate.js';
import { DataSource } from '../../jdbc/DataSource.js';
import { TransactionTemplate } from '../../jdbc/TransactionTemplate.js';
import { AutoConfiguration } from '../AutoConfiguration.js';
import { ConditionalOnMissingBean } from '../condition/ConditionalOnMissingBean.js';
import { DatabaseInitializer } from './internal/DatabaseInitializer.js';
import { dataSourceFrom } from './internal/dataSourceFrom.js';

/**
 * Offers a DataSource, a JdbcTemplate and a TransactionTemplate. None is made, and no driver is loaded, until a bean asks for one
 * or the application has `spring.datasource.url` or an SQL script.
 */
@AutoConfiguration
export class DataSourceAutoConfiguration {
  /** @internal */
  @Bean({ type: DatabaseInitializer, parameters: [ApplicationContext] })
  static databaseInitializer(context: ApplicationContext): object {
    return new DatabaseInitializer(context);
  }

  /** @internal */
  @Lazy
  @Bean({ type: DataSource, parameters: [Environment] })
  @ConditionalOnMissingBean(DataSource)
  dataSource(environment: Environment): DataSource {
    return dataSourceFrom(environment);
  }

  /** @internal */
  @Lazy
  @Bean({ type: JdbcTemplate, parameters: [DataSource] })
  @ConditionalOnMissingBean(JdbcOperations)
  jdbcTemplate(dataSource: DataSource): JdbcTemplate {
    return new JdbcTemplate(dataSource);
  }

  /** @internal */
  @Lazy
  @Bean({ type: TransactionTemplate, parameters: [DataSource] })
  @ConditionalOnMissingBean(TransactionTemplate)
  transactionTemplate(dataSource: DataSource): TransactionTemplate {
    return new TransactionTemplate(dataSource);
  }
}
