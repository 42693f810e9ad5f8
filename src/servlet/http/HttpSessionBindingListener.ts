import type { Awaitable } from '../../lang/Awaitable.js';
import { Interface } from '../../lang/internal/interfaces.js';
import type { HttpSessionBindingEvent } from './HttpSessionBindingEvent.js';

/** A value that hears when it is put into a session, or taken out. */
@Interface({ anyOf: ['valueBound', 'valueUnbound'], byShape: true })
export abstract class HttpSessionBindingListener {
  valueBound?(event: HttpSessionBindingEvent): Awaitable<void>;
  valueUnbound?(event: HttpSessionBindingEvent): Awaitable<void>;
}
