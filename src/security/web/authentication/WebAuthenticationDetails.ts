import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';

/** Where a login came from: the client's address, and the id of the session that it had then. */
export class WebAuthenticationDetails {
  readonly #remoteAddress: string | null;
  readonly #sessionId: string | null;

  constructor(request: HttpServletRequest);
  constructor(remoteAddress: string | null, sessionId: string | null);
  constructor(source: HttpServletRequest | string | null, sessionId: string | null = null) {
    const isRequest = typeof source === 'object' && source !== null;
    this.#remoteAddress = isRequest ? source.getRemoteAddr() : source;
    this.#sessionId = isRequest ? (source.getSession(false)?.getId() ?? null) : sessionId;
  }

  getRemoteAddress(): string | null {
    return this.#remoteAddress;
  }

  getSessionId(): string | null {
    return this.#sessionId;
  }

  equals(other: unknown): boolean {
    return (
      other instanceof WebAuthenticationDetails &&
      other.constructor === this.constructor &&
      this.#remoteAddress === other.#remoteAddress &&
      this.#sessionId === other.#sessionId
    );
  }

  /** Hides the session id, since this text ends up in logs. */
  toString(): string {
    return `${this.constructor.name} [RemoteIpAddress=${this.#remoteAddress}, SessionId=${this.#sessionId === null ? null : '[PROTECTED]'}]`;
  }
}
