import { Cookie } from '../../servlet/http/Cookie.js';
import { formatSetCookie } from '../../servlet/internal/cookies.js';
import { SessionCookieConfig } from '../../servlet/SessionCookieConfig.js';

/** The session cookie's settings: JSESSIONID, HttpOnly, for the context path, and Secure when the request is. */
export class SessionCookie extends SessionCookieConfig {
  name = 'JSESSIONID';
  #named = false;
  readonly #template = new Cookie('template', null);
  readonly #requireStarting: () => void;

  constructor(requireStarting: () => void) {
    super();
    this.#requireStarting = requireStarting;
    this.#template.setHttpOnly(true);
  }

  format(id: string, contextPath: string, secure: boolean): string {
    const cookie = new Cookie(this.name, id);
    for (const [name, value] of this.getAttributes()) cookie.setAttribute(name, value);
    if (!cookie.getPath()) cookie.setPath(contextPath || '/');
    if (secure) cookie.setSecure(true);
    return formatSetCookie(cookie);
  }

  setName(name: string): void {
    this.#requireStarting();
    this.name = new Cookie(name, null).getName();
    this.#named = true;
  }

  getName(): string | null {
    return this.#named ? this.name : null;
  }

  setDomain(domain: string): void {
    this.#editable().setDomain(domain);
  }

  getDomain(): string | null {
    return this.#template.getDomain();
  }

  setPath(path: string): void {
    this.#editable().setPath(path);
  }

  getPath(): string | null {
    return this.#template.getPath();
  }

  setHttpOnly(httpOnly: boolean): void {
    this.#editable().setHttpOnly(httpOnly);
  }

  isHttpOnly(): boolean {
    return this.#template.isHttpOnly();
  }

  setSecure(secure: boolean): void {
    this.#editable().setSecure(secure);
  }

  isSecure(): boolean {
    return this.#template.getSecure();
  }

  setMaxAge(seconds: number): void {
    this.#editable().setMaxAge(seconds);
  }

  getMaxAge(): number {
    return this.#template.getMaxAge();
  }

  setAttribute(name: string, value: string | null): void {
    this.#editable().setAttribute(name, value);
  }

  getAttribute(name: string): string | null {
    return this.#template.getAttribute(name);
  }

  getAttributes(): Map<string, string> {
    return this.#template.getAttributes();
  }

  #editable(): Cookie {
    this.#requireStarting();
    return this.#template;
  }
}
