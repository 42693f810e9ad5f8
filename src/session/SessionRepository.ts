import type { Awaitable } from '../lang/Awaitable.js';
import { Interface } from '../lang/internal/interfaces.js';
import type { Session } from './Session.js';

/** A store of sessions. */
@Interface({ methods: ['createSession', 'save', 'findById', 'deleteById'], byShape: true })
export abstract class SessionRepository<S extends Session = Session> {
  /** Answers at once, since `getSession` does. The store need not know the session until it is saved. */
  abstract createSession(): S;
  abstract save(session: S): Awaitable<void>;
  /** Null if it is unknown or has expired. A store that cannot tell must throw. */
  abstract findById(id: string): Awaitable<S | null>;
  abstract deleteById(id: string): Awaitable<void>;
}
