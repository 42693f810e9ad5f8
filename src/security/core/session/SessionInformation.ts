import { Assert } from '../../../lang/Assert.js';
import type { Awaitable } from '../../../lang/Awaitable.js';

/** A SessionRegistry's record of one session. */
export class SessionInformation {
  readonly #principal: unknown;
  readonly #sessionId: string;
  #lastRequest: number;
  #expired = false;

  constructor(principal: unknown, sessionId: string, lastRequest: Date) {
    Assert.notNull(principal, 'A session record needs a principal');
    Assert.hasText(sessionId, 'A session record needs a session id');
    Assert.isInstanceOf(Date, lastRequest, 'A session record needs the time of the last request');
    this.#principal = principal;
    this.#sessionId = sessionId;
    this.#lastRequest = lastRequest.getTime();
  }

  /** Has the session logged out at its next request. A registry that is kept in a store returns a promise. */
  expireNow(): Awaitable<void> {
    this.#expired = true;
  }

  getLastRequest(): Date {
    return new Date(this.#lastRequest);
  }

  getPrincipal(): unknown {
    return this.#principal;
  }

  getSessionId(): string {
    return this.#sessionId;
  }

  isExpired(): boolean {
    return this.#expired;
  }

  refreshLastRequest(): void {
    this.#lastRequest = Date.now();
  }
}
