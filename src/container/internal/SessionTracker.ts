import { Assert } from '../../lang/Assert.js';
import type { HttpSession } from '../../servlet/http/HttpSession.js';
import { scanCookies } from '../../servlet/internal/cookies.js';
import { SECURE_AT_PROXY } from '../../servlet/internal/secureAtProxy.js';
import type { ServletRequest } from '../../servlet/ServletRequest.js';
import type { HeaderList } from '../connector/connector.js';
import type { ContainerResponse } from './ContainerResponse.js';
import type { SessionEntry } from './Sessions.js';
import type { WebApplication } from './WebApplication.js';

/** Ties one request to its session, by the cookie. */
export class SessionTracker {
  /** Of several session cookies, the first that is valid, or else the last. */
  requestedId: string | null = null;
  readonly #application: WebApplication;
  readonly #response: ContainerResponse;
  readonly #request: ServletRequest;
  #entry: SessionEntry | null = null;

  constructor(application: WebApplication, headers: HeaderList, request: ServletRequest, response: ContainerResponse) {
    this.#application = application;
    this.#response = response;
    this.#request = request;
    const visit = (name: string, id: string): void => {
      if (this.#entry !== null || name !== application.sessionCookie.name) return;
      this.requestedId = id;
      this.#entry = application.sessions.use(id);
    };
    for (let index = 0; index < headers.length; index += 2) {
      if (headers[index] === 'cookie') scanCookies(headers[index + 1] as string, visit);
    }
  }

  isRequestedIdValid(): boolean {
    return this.#entry !== null && this.#entry.live && this.#entry.id === this.requestedId;
  }

  getSession(create: boolean): HttpSession | null {
    if (this.#entry?.live) return this.#entry.session;
    if (!create) return null;
    Assert.state(
      !this.#response.isCommitted(),
      'A session cannot be created after the response is committed, since its cookie could not be sent. Create it earlier.',
    );
    this.#entry = this.#application.sessions.create();
    this.#sendCookie(this.#entry);
    return this.#entry.session;
  }

  changeId(): string {
    const entry = this.#entry;
    Assert.state(entry !== null && entry.live, 'The request has no session whose id could change');
    this.#application.sessions.changeId(entry);
    if (this.requestedId !== null) this.requestedId = entry.id;
    this.#sendCookie(entry);
    return entry.id;
  }

  /** The request has ended, and idle time counts from now. */
  release(): SessionEntry | null {
    if (this.#entry) this.#entry.lastRequestEnded = this.#entry.accessed = Date.now();
    return this.#entry;
  }

  #sendCookie({ id }: SessionEntry): void {
    const { sessionCookie, encodedContextPath } = this.#application;
    const secure = this.#request.isSecure() || this.#request.getAttribute(SECURE_AT_PROXY) === true;
    this.#response.setSessionCookie(sessionCookie.name, sessionCookie.format(id, encodedContextPath, secure));
  }
}
