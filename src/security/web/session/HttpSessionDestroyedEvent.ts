import type { HttpSession } from '../../../servlet/http/HttpSession.js';
import { SecurityContext } from '../../core/context/SecurityContext.js';
import { SessionDestroyedEvent } from '../../core/session/SessionEvents.js';

/** An HttpSession has ended. Its id and contexts are copied, so a listener can read them even after an `await`. */
export class HttpSessionDestroyedEvent extends SessionDestroyedEvent {
  readonly #id: string;
  readonly #contexts: SecurityContext[];

  constructor(session: HttpSession) {
    super(session);
    this.#id = session.getId();
    this.#contexts = session
      .getAttributeNames()
      .map((name) => session.getAttribute(name))
      .filter((value) => value instanceof SecurityContext);
  }

  getSession(): HttpSession {
    return this.getSource() as HttpSession;
  }

  override getSecurityContexts(): SecurityContext[] {
    return [...this.#contexts];
  }

  override getId(): string {
    return this.#id;
  }
}
