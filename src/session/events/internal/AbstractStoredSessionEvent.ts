import { ApplicationEvent } from '../../../context/ApplicationEvent.js';
import type { Session } from '../../Session.js';

/** Something happened to a stored session. Listen for this class to hear of all. */
export abstract class AbstractStoredSessionEvent extends ApplicationEvent {
  readonly #session: Session;

  constructor(source: unknown, session: Session) {
    super(source);
    this.#session = session;
  }

  /** The session as it was then. */
  getSession<S extends Session = Session>(): S {
    return this.#session as S;
  }

  getSessionId(): string {
    return this.#session.getId();
  }
}
