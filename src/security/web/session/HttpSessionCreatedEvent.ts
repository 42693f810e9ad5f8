import type { HttpSession } from '../../../servlet/http/HttpSession.js';
import { SessionCreationEvent } from '../../core/session/SessionEvents.js';

/** An HttpSession has begun. Published by HttpSessionEventPublisher. */
export class HttpSessionCreatedEvent extends SessionCreationEvent {
  constructor(session: HttpSession) {
    super(session);
  }

  getSession(): HttpSession {
    return this.getSource() as HttpSession;
  }
}
