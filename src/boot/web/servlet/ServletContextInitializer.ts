import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { ServletContext } from '../../../servlet/ServletContext.js';

/** A bean that sets up the ServletContext as the application starts. Any bean with `onStartup` is one. */
@Interface({ methods: ['onStartup'], byShape: true })
export abstract class ServletContextInitializer {
  abstract onStartup(servletContext: ServletContext): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<ServletContextInitializer, 'onStartup'>): ServletContextInitializer {
    return adapt(ServletContextInitializer, 'onStartup', implementation);
  }
}
