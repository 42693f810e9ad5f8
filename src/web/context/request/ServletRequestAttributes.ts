import { Assert } from '../../../lang/Assert.js';
import { IllegalStateException } from '../../../lang/Exceptions.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { HttpSession } from '../../../servlet/http/HttpSession.js';
import { RequestAttributes } from './RequestAttributes.js';

/** The attributes of a servlet request. Once it has completed, only those of a session that was already seen remain. */
export class ServletRequestAttributes extends RequestAttributes {
  readonly #request: HttpServletRequest;
  readonly #response: HttpServletResponse | null;
  #session: HttpSession | null = null;
  #active = true;
  /** The objects that were read from the session, and so may have been changed. */
  #read: Map<string, object> | null = null;

  constructor(request: HttpServletRequest, response: HttpServletResponse | null = null) {
    super();
    Assert.notNull(request, 'ServletRequestAttributes needs a request');
    this.#request = request;
    this.#response = response;
  }

  getRequest(): HttpServletRequest {
    return this.#request;
  }

  getResponse(): HttpServletResponse | null {
    return this.#response;
  }

  getAttribute<T = unknown>(name: string, scope: number): T | null {
    if (scope === RequestAttributes.SCOPE_REQUEST) return this.#activeRequest().getAttribute<T>(name);
    const value = this.#inSession((session) => session.getAttribute<T>(name));
    // A login that was only read is not written back, which could undo another request's logout.
    if (typeof value === 'object' && value !== null && name !== 'SPRING_SECURITY_CONTEXT')
      (this.#read ??= new Map()).set(name, value);
    return value;
  }

  setAttribute(name: string, value: unknown, scope: number): void {
    (scope === RequestAttributes.SCOPE_REQUEST ? this.#activeRequest() : this.#requireSession()).setAttribute(name, value);
  }

  removeAttribute(name: string, scope: number): void {
    if (scope !== RequestAttributes.SCOPE_REQUEST) this.#inSession((session) => session.removeAttribute(name));
    else if (this.#active) this.#request.removeAttribute(name);
  }

  getAttributeNames(scope: number): string[] {
    if (scope === RequestAttributes.SCOPE_REQUEST) return this.#activeRequest().getAttributeNames();
    return this.#inSession((session) => session.getAttributeNames()) ?? [];
  }

  getSessionId(): string {
    return this.#requireSession().getId();
  }

  /** Marks the end of the request. Objects that were read from the session are set again, so that a store saves their changes. */
  requestCompleted(): void {
    if (this.#read !== null) this.#setAgain(this.#read);
    this.#active = false;
  }

  #setAgain(read: ReadonlyMap<string, object>): void {
    this.#read = null;
    this.#inSession((session) => {
      for (const [name, value] of read) if (session.getAttribute(name) === value) session.setAttribute(name, value);
    });
  }

  /** Null without a session, or with one that has been invalidated. */
  #inSession<T>(use: (session: HttpSession) => T): T | null {
    const session = this.#findSession(false);
    try {
      return session && use(session);
    } catch (failure) {
      if (failure instanceof IllegalStateException) return null;
      throw failure;
    }
  }

  #activeRequest(): HttpServletRequest {
    Assert.state(this.#active, 'The request has completed, so its attributes are gone. Read them before it ends.');
    return this.#request;
  }

  #findSession(create: boolean): HttpSession | null {
    if (this.#active) this.#session = this.#request.getSession(create);
    return this.#session;
  }

  #requireSession(): HttpSession {
    const session = this.#findSession(true);
    Assert.state(session !== null, 'The request has completed without a session, and none can be created now');
    return session;
  }
}
