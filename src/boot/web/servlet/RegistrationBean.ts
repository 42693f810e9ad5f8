import { Ordered } from '../../../context/core/Ordered.js';
import type { Awaitable } from '../../../lang/Awaitable.js';
import { Implements } from '../../../lang/Implements.js';
import { requireSync } from '../../../lang/internal/awaitables.js';
import { Takes } from '../../../lang/internal/Takes.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import type { ServletContext } from '../../../servlet/ServletContext.js';
import { ServletContextInitializer } from './ServletContextInitializer.js';

const logger = LogFactory.getLog('vernal.boot.web.servlet.RegistrationBean');

/** A bean that registers one thing with the ServletContext. */
@Implements(Ordered)
export abstract class RegistrationBean extends ServletContextInitializer implements Ordered {
  #order: number = Ordered.LOWEST_PRECEDENCE;
  #enabled = true;

  onStartup(servletContext: ServletContext): Awaitable<void> {
    const description = this.getDescription();
    if (requireSync(this.isEnabled(), this, 'isEnabled')) return this.register(description, servletContext);
    logger.debug(`Left out ${description}: its registration is disabled`);
  }

  /** What the log calls it, such as "filter audit". */
  protected abstract getDescription(): string;

  protected abstract register(description: string, servletContext: ServletContext): Awaitable<void>;

  /** A disabled registration also keeps its bean from being registered automatically. */
  @Takes(Boolean)
  setEnabled(enabled: boolean): void {
    this.#enabled = enabled;
  }

  isEnabled(): boolean {
    return this.#enabled;
  }

  /** Lower comes first. Last by default. */
  @Takes(Number)
  setOrder(order: number): void {
    this.#order = order;
  }

  getOrder(): number {
    return this.#order;
  }
}
