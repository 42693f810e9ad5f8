import { Assert } from '../../lang/Assert.js';
import { Duration } from '../../lang/Duration.js';
import { isToken } from '../../servlet/internal/isToken.js';

interface Attributes {
  value: string | null;
  maxAge: Duration;
  domain: string | null;
  path: string | null;
  secure: boolean;
  httpOnly: boolean;
  partitioned: boolean;
  sameSite: string | null;
}

const OCTETS = /^[\x21\x23-\x2b\x2d-\x3a\x3c-\x5b\x5d-\x7e\x80-\xff]*$/;
const PATH = /^[\x20-\x3a\x3c-\x7e]*$/;
const isDomain = (domain: string): boolean => /^[a-z0-9.-]*$/i.test(domain) && !/^-|[.-]$|\.[.-]|-\./.test(domain);

/** An immutable cookie whose `toString()` is a Set-Cookie value. Building one checks it against RFC 6265. */
export class ResponseCookie {
  readonly #name: string;
  readonly #attributes: Readonly<Attributes>;

  private constructor(name: string, attributes: Attributes) {
    const { value, domain, path, sameSite } = attributes;
    Assert.isTrue(isToken(name), 'A cookie name must be a token: no spaces, separators or control characters');
    const bare = value !== null && /^".*"$/s.test(value) ? value.slice(1, -1) : (value ?? '');
    Assert.isTrue(OCTETS.test(bare), `The value of cookie ${name} has a character that RFC 6265 forbids. Encode it first.`);
    Assert.isTrue(isDomain(domain ?? ''), `The domain of cookie ${name} is not a host name`);
    Assert.isTrue(PATH.test(path ?? ''), `The path of cookie ${name} must be printable ASCII without ";"`);
    Assert.isTrue(!sameSite || isToken(sameSite), `SameSite of cookie ${name} must be Strict, Lax or None`);
    this.#name = name;
    this.#attributes = { ...attributes };
  }

  static from(name: string, value: string | null = null): ResponseCookie.ResponseCookieBuilder {
    const unset = { domain: null, path: null, secure: false, httpOnly: false, partitioned: false, sameSite: null };
    return ResponseCookie.#builder(name, { ...unset, value, maxAge: Duration.ofSeconds(-1) });
  }

  static #builder(name: string, attributes: Attributes): ResponseCookie.ResponseCookieBuilder {
    const change = (changed: Partial<Attributes>): ResponseCookie.ResponseCookieBuilder => {
      Object.assign(attributes, changed);
      return builder;
    };
    const builder: ResponseCookie.ResponseCookieBuilder = {
      value: (value) => change({ value }),
      maxAge: (age) => change({ maxAge: typeof age === 'number' ? Duration.ofSeconds(Math.max(-1, age)) : age }),
      path: (path) => change({ path }),
      domain: (domain) => change({ domain }),
      secure: (secure) => change({ secure }),
      httpOnly: (httpOnly) => change({ httpOnly }),
      partitioned: (partitioned) => change({ partitioned }),
      sameSite: (sameSite) => change({ sameSite }),
      build: () => new ResponseCookie(name, attributes),
    };
    return builder;
  }

  /** A builder that starts from this cookie. */
  mutate(): ResponseCookie.ResponseCookieBuilder {
    return ResponseCookie.#builder(this.#name, { ...this.#attributes });
  }

  getName(): string {
    return this.#name;
  }

  getValue(): string {
    return this.#attributes.value ?? '';
  }

  /** Negative for a cookie that ends with the browser's session. */
  getMaxAge(): Duration {
    return this.#attributes.maxAge;
  }

  getDomain(): string | null {
    return this.#attributes.domain;
  }

  getPath(): string | null {
    return this.#attributes.path;
  }

  isSecure(): boolean {
    return this.#attributes.secure;
  }

  isHttpOnly(): boolean {
    return this.#attributes.httpOnly;
  }

  isPartitioned(): boolean {
    return this.#attributes.partitioned;
  }

  getSameSite(): string | null {
    return this.#attributes.sameSite;
  }

  toString(): string {
    const { path, domain, maxAge, secure, httpOnly, partitioned, sameSite } = this.#attributes;
    const expires = new Date(maxAge.toSeconds() > 0 ? Date.now() + maxAge.toMillis() : 0);
    return [
      `${this.#name}=${this.getValue()}`,
      path && `Path=${path}`,
      domain && `Domain=${domain}`,
      !maxAge.isNegative() && `Max-Age=${maxAge.toSeconds()}; Expires=${expires.toUTCString()}`,
      secure && 'Secure',
      httpOnly && 'HttpOnly',
      partitioned && 'Partitioned',
      sameSite && `SameSite=${sameSite}`,
    ]
      .filter(Boolean)
      .join('; ');
  }
}

export declare namespace ResponseCookie {
  /** Builds a ResponseCookie. */
  interface ResponseCookieBuilder {
    value(value: string | null): ResponseCookieBuilder;
    /** A number is in seconds. */
    maxAge(age: Duration | number): ResponseCookieBuilder;
    path(path: string | null): ResponseCookieBuilder;
    domain(domain: string | null): ResponseCookieBuilder;
    secure(secure: boolean): ResponseCookieBuilder;
    httpOnly(httpOnly: boolean): ResponseCookieBuilder;
    partitioned(partitioned: boolean): ResponseCookieBuilder;
    sameSite(sameSite: string | null): ResponseCookieBuilder;
    build(): ResponseCookie;
  }
}
