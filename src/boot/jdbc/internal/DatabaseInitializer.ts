import { Primary } from '../../../context/annotation/Primary.js';
import type { ApplicationContext } from '../../../context/ApplicationContext.js';
import { BeanPostProcessor } from '../../../context/beans/factory/config/BeanPostProcessor.js';
import { SmartInitializingSingleton } from '../../../context/beans/factory/SmartInitializingSingleton.js';
import { DataSource } from '../../../jdbc/DataSource.js';
import { EmbeddedDataSource } from '../../../jdbc/datasource/EmbeddedDataSource.js';
import { PostgresDataSource } from '../../../jdbc/datasource/PostgresDataSource.js';
import { prepareDatabase } from '../../../jdbc/internal/connections.js';
import { runScript } from '../../../jdbc/internal/scripts.js';
import { Implements } from '../../../lang/Implements.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import { choiceProperty } from '../../internal/settings.js';
import { type InitScript, findInitScripts } from './initScripts.js';

/** Starts each DataSource bean, and runs the SQL scripts on the main one before any other statement reaches it. */
@Implements(BeanPostProcessor, SmartInitializingSingleton)
export class DatabaseInitializer implements BeanPostProcessor, SmartInitializingSingleton {
  readonly #context: ApplicationContext;
  readonly #work: Promise<void>[] = [];
  #scripts: InitScript[] | null = null;

  constructor(context: ApplicationContext) {
    this.#context = context;
  }

  postProcessAfterInitialization(bean: object, beanName: string): object {
    if (!(bean instanceof DataSource)) return bean;
    if (bean instanceof EmbeddedDataSource || bean instanceof PostgresDataSource)
      this.#work.push(prepareDatabase(bean, () => bean.start()));
    if (beanName === this.#mainName() && this.#initScripts().length > 0)
      this.#work.push(prepareDatabase(bean, () => this.#initialize(bean)));
    return bean;
  }

  async afterSingletonsInstantiated(): Promise<void> {
    const name = this.#mainName();
    const wanted = this.#initScripts().length > 0 || this.#context.getEnvironment().containsProperty('spring.datasource.url');
    if (name !== null && wanted) await this.#context.getBeanAsync(name);
    await Promise.all(this.#work);
  }

  #mainName(): string | null {
    const names = this.#context.getBeanNamesForType(DataSource, true, false);
    return (names.length === 1 ? names[0] : names.find((name) => this.#context.findAnnotationOnBean(name, Primary))) ?? null;
  }

  #mode(): string {
    return choiceProperty(this.#context.getEnvironment(), 'spring.sql.init.mode', ['always', 'embedded', 'never']) ?? 'embedded';
  }

  #initScripts(): InitScript[] {
    return (this.#scripts ??= this.#mode() === 'never' ? [] : findInitScripts(this.#context));
  }

  async #initialize(dataSource: DataSource): Promise<void> {
    if (this.#mode() === 'embedded' && !(dataSource instanceof EmbeddedDataSource)) {
      LogFactory.getLog('vernal.boot.jdbc').info(
        'The SQL scripts are not run on a server unless spring.sql.init.mode is "always"',
      );
      return;
    }
    const environment = this.#context.getEnvironment();
    const options = {
      separator: environment.getProperty('spring.sql.init.separator') || ';',
      continueOnError: environment.getProperty('spring.sql.init.continue-on-error', Boolean, false),
    };
    // All are read first, so that an unreadable one leaves the database untouched.
    const scripts = this.#initScripts().map((script) => ({ name: script.name, text: script.read() }));
    for (const { name, text } of scripts) await runScript(dataSource, name, text, options);
  }
}
