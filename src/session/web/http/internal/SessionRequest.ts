import { Assert } from '../../../../lang/Assert.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { HttpServletRequestWrapper } from '../../../../servlet/http/HttpServletRequestWrapper.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { HttpSession } from '../../../../servlet/http/HttpSession.js';
import type { HttpSessionAdapter } from './HttpSessionAdapter.js';
import type { RequestSessions } from './RequestSessions.js';

/** A request whose session is in a store. */
export class SessionRequest extends HttpServletRequestWrapper {
  readonly #response: HttpServletResponse;
  readonly #sessions: RequestSessions;

  constructor(request: HttpServletRequest, response: HttpServletResponse, sessions: RequestSessions) {
    super(request);
    this.#response = response;
    this.#sessions = sessions;
  }

  override getSession(create?: true): HttpSession;
  override getSession(create: boolean): HttpSession | null;
  override getSession(create = true): HttpSession | null {
    return this.#sessions.getSession(create, this, this.#response);
  }

  override changeSessionId(): string {
    const session = this.getSession(false) as HttpSessionAdapter | null;
    Assert.state(session !== null, 'The request has no session whose id could be changed');
    return session.session.changeSessionId();
  }

  override getRequestedSessionId(): string | null {
    return this.#sessions.getRequestedId();
  }

  override isRequestedSessionIdValid(): boolean {
    return this.#sessions.isRequestedIdValid();
  }
}
