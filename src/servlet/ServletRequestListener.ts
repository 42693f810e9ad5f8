import type { Awaitable } from '../lang/Awaitable.js';
import { Interface } from '../lang/internal/interfaces.js';
import type { ServletRequestEvent } from './ServletRequestEvent.js';

/** Hears each request arrive and end. */
@Interface({ anyOf: ['requestInitialized', 'requestDestroyed'], byShape: true })
export abstract class ServletRequestListener {
  requestInitialized?(event: ServletRequestEvent): Awaitable<void>;
  requestDestroyed?(event: ServletRequestEvent): Awaitable<void>;
}
