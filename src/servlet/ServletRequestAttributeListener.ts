import type { Awaitable } from '../lang/Awaitable.js';
import { Interface } from '../lang/internal/interfaces.js';
import type { ServletRequestAttributeEvent } from './ServletRequestAttributeEvent.js';

/** Hears changes to the attributes of requests. Declare it with `@Implements`. */
@Interface()
export abstract class ServletRequestAttributeListener {
  attributeAdded?(event: ServletRequestAttributeEvent): Awaitable<void>;
  attributeRemoved?(event: ServletRequestAttributeEvent): Awaitable<void>;
  attributeReplaced?(event: ServletRequestAttributeEvent): Awaitable<void>;
}
