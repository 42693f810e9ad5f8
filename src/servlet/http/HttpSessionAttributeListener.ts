import type { Awaitable } from '../../lang/Awaitable.js';
import { Interface } from '../../lang/internal/interfaces.js';
import type { HttpSessionBindingEvent } from './HttpSessionBindingEvent.js';

/** Hears changes to the attributes of sessions. Declare it with `@Implements`. */
@Interface()
export abstract class HttpSessionAttributeListener {
  attributeAdded?(event: HttpSessionBindingEvent): Awaitable<void>;
  attributeRemoved?(event: HttpSessionBindingEvent): Awaitable<void>;
  attributeReplaced?(event: HttpSessionBindingEvent): Awaitable<void>;
}
