import type { Awaitable } from '../../lang/Awaitable.js';
import { Interface } from '../../lang/internal/interfaces.js';
import type { HttpSessionEvent } from './HttpSessionEvent.js';

/** Hears sessions begin and end. An ending session can be read until the listener first awaits. */
@Interface({ anyOf: ['sessionCreated', 'sessionDestroyed'], byShape: true })
export abstract class HttpSessionListener {
  sessionCreated?(event: HttpSessionEvent): Awaitable<void>;
  sessionDestroyed?(event: HttpSessionEvent): Awaitable<void>;
}
