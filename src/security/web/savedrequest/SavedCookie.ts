import { Cookie } from '../../../servlet/http/Cookie.js';

/** A cookie of a saved request. */
export class SavedCookie {
  readonly #cookie: Cookie;

  constructor(cookie: Cookie);
  constructor(name: string, value: string | null, domain: string | null, maxAge: number, path: string | null, secure: boolean);
  constructor(
    first: Cookie | string,
    value: string | null = null,
    domain: string | null = null,
    maxAge = -1,
    path: string | null = null,
    secure = false,
  ) {
    const source = typeof first === 'string' ? null : first;
    this.#cookie = source ? new Cookie(source.getName(), source.getValue()) : new Cookie(first as string, value);
    this.#cookie.setDomain(source?.getDomain() ?? domain);
    this.#cookie.setMaxAge(source?.getMaxAge() ?? maxAge);
    this.#cookie.setPath(source?.getPath() ?? path);
    this.#cookie.setSecure(source?.getSecure() ?? secure);
  }

  getName(): string {
    return this.#cookie.getName();
  }

  getValue(): string {
    return this.#cookie.getValue();
  }

  getDomain(): string | null {
    return this.#cookie.getDomain();
  }

  getMaxAge(): number {
    return this.#cookie.getMaxAge();
  }

  getPath(): string | null {
    return this.#cookie.getPath();
  }

  isSecure(): boolean {
    return this.#cookie.getSecure();
  }

  /** A new copy each time. */
  getCookie(): Cookie {
    return this.#cookie.clone();
  }
}
