import type { Awaitable } from '../../lang/Awaitable.js';
import { Interface } from '../../lang/internal/interfaces.js';
import type { HttpSessionEvent } from './HttpSessionEvent.js';

/** Hears a session change its id. */
@Interface({ methods: ['sessionIdChanged'], byShape: true })
export abstract class HttpSessionIdListener {
  abstract sessionIdChanged(event: HttpSessionEvent, oldSessionId: string): Awaitable<void>;
}
