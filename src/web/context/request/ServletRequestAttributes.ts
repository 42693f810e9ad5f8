import { Assert } from '../../../lang/Assert.js';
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
    return this.#findSession(false)?.getAttribute<T>(name) ?? null;
  }

  setAttribute(name: string, value: unknown, scope: number): void {
    (scope === RequestAttributes.SCOPE_REQUEST ? this.#activeRequest() : this.#requireSession()).setAttribute(name, value);
  }

  removeAttribute(name: string, scope: number): void {
    if (scope !== RequestAttributes.SCOPE_REQUEST) this.#findSession(false)?.removeAttribute(name);
    else if (this.#active) this.#request.removeAttribute(name);
  }

  getAttributeNames(scope: number): string[] {
    return (
      (scope === RequestAttributes.SCOPE_REQUEST ? this.#activeRequest() : this.#findSession(false))?.getAttributeNames() ?? []
    );
  }

  getSessionId(): string {
    return this.#requireSession().getId();
  }

  /** Marks the end of the request. */
  requestCompleted(): void {
    this.#active = false;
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
