import type { Awaitable } from '../lang/Awaitable.js';
import type { Lambda } from '../lang/Functions.js';
import { Interface, adapt } from '../lang/internal/interfaces.js';
import type { ServletContext } from '../servlet/ServletContext.js';

/** Sets up a ServletContext in code. Nothing is discovered: pass it to `ServletContainer.addInitializer`. */
@Interface({ methods: ['onStartup'] })
export abstract class WebApplicationInitializer {
  abstract onStartup(servletContext: ServletContext): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<WebApplicationInitializer, 'onStartup'>): WebApplicationInitializer {
    return adapt(WebApplicationInitializer, 'onStartup', implementation);
  }
}
