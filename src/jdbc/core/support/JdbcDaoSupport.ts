import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import { describeType } from '../../../lang/internal/interfaces.js';
import type { Log } from '../../../lang/Log.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import type { DataSource } from '../../DataSource.js';
import { JdbcTemplate } from '../JdbcTemplate.js';

/** The base of classes that work through a JdbcTemplate. Give it a DataSource or a template. */
export abstract class JdbcDaoSupport {
  protected readonly logger: Log = LogFactory.getLog(this.constructor);
  #template: JdbcTemplate | null = null;

  getDataSource(): DataSource | null {
    return this.#template?.getDataSource() ?? null;
  }

  setDataSource(dataSource: DataSource): void {
    if (dataSource !== this.#template?.getDataSource() || dataSource == null) this.#template = new JdbcTemplate(dataSource);
  }

  /** An error until there is one. */
  getJdbcTemplate(): JdbcTemplate {
    Assert.notNull(this.#template, () => `${describeType(this)} has no database. Call setDataSource() or setJdbcTemplate().`);
    return this.#template;
  }

  setJdbcTemplate(jdbcTemplate: JdbcTemplate): void {
    Assert.isInstanceOf(JdbcTemplate, jdbcTemplate);
    this.#template = jdbcTemplate;
  }

  afterPropertiesSet(): Awaitable<void> {
    this.getJdbcTemplate();
    return this.initDao();
  }

  /** Called once the properties are set. */
  protected initDao(): Awaitable<void> {}
}
