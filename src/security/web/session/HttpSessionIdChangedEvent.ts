import type { HttpSession } from '../../../servlet/http/HttpSession.js';
import { SessionIdChangedEvent } from '../../core/session/SessionEvents.js';

/** An HttpSession has a new id. Published by HttpSessionEventPublisher. */
export class HttpSessionIdChangedEvent extends SessionIdChangedEvent {
  readonly #oldSessionId: string;
  readonly #newSessionId: string;

  constructor(session: HttpSession, oldSessionId: string) {
    super(session);
    this.#oldSessionId = oldSessionId;
    this.#newSessionId = session.getId();
  }

  override getOldSessionId(): string {
    return this.#oldSessionId;
  }

  override getNewSessionId(): string {
    return this.#newSessionId;
  }
}
