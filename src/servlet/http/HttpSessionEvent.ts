import { EventObject } from '../../lang/EventObject.js';
import type { HttpSession } from './HttpSession.js';

/** Something happened to a session. */
export class HttpSessionEvent extends EventObject {
  constructor(source: HttpSession) {
    super(source);
  }

  getSession(): HttpSession {
    return this.getSource() as HttpSession;
  }
}
