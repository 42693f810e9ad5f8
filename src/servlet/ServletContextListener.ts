import type { Awaitable } from '../lang/Awaitable.js';
import { Interface } from '../lang/internal/interfaces.js';
import type { ServletContextEvent } from './ServletContextEvent.js';

/** Hears the application start and stop. Both calls are awaited. */
@Interface({ anyOf: ['contextInitialized', 'contextDestroyed'], byShape: true })
export abstract class ServletContextListener {
  contextInitialized?(event: ServletContextEvent): Awaitable<void>;
  contextDestroyed?(event: ServletContextEvent): Awaitable<void>;
}
