import type { Awaitable } from '../lang/Awaitable.js';
import { Interface } from '../lang/internal/interfaces.js';
import type { ServletContextAttributeEvent } from './ServletContextAttributeEvent.js';

/** Hears changes to the attributes of the application. Declare it with `@Implements`. */
@Interface()
export abstract class ServletContextAttributeListener {
  attributeAdded?(event: ServletContextAttributeEvent): Awaitable<void>;
  attributeRemoved?(event: ServletContextAttributeEvent): Awaitable<void>;
  attributeReplaced?(event: ServletContextAttributeEvent): Awaitable<void>;
}
