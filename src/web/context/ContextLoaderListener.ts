import { Implements } from '../../lang/Implements.js';
import type { ServletContext } from '../../servlet/ServletContext.js';
import type { ServletContextEvent } from '../../servlet/ServletContextEvent.js';
import { ServletContextListener } from '../../servlet/ServletContextListener.js';
import { ConfigurableWebApplicationContext } from './ConfigurableWebApplicationContext.js';
import { ContextLoader } from './ContextLoader.js';
import type { WebApplicationContext } from './WebApplicationContext.js';

/**
 * Starts the root context before any filter is initialised, and closes it after the last is destroyed.
 *
 * @example
 * ```ts
 * const context = new AnnotationConfigWebApplicationContext();
 * context.register(AppConfig);
 * servletContext.addListener(new ContextLoaderListener(context));
 * ```
 */
@Implements(ServletContextListener)
export class ContextLoaderListener extends ContextLoader implements ServletContextListener {
  readonly #servletContext: ServletContext | null;

  /** A ServletContext given here is used in place of the event's. */
  constructor(context: WebApplicationContext | null = null, servletContext: ServletContext | null = null) {
    super(context);
    this.#servletContext = servletContext;
    if (servletContext && context instanceof ConfigurableWebApplicationContext) context.setServletContext(servletContext);
  }

  async contextInitialized(event: ServletContextEvent): Promise<void> {
    await this.initWebApplicationContext(this.#servletContext ?? event.getServletContext());
  }

  contextDestroyed(event: ServletContextEvent): Promise<void> {
    return this.closeWebApplicationContext(this.#servletContext ?? event.getServletContext());
  }
}
