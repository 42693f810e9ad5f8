import { Assert } from '../../lang/Assert.js';
import { lowerAscii } from '../../lang/internal/ascii.js';
import { areEqual } from '../../lang/internal/collections.js';
import { isToken } from '../internal/isToken.js';

/** An HTTP cookie. Attribute names are matched in any case; the value is checked when the cookie is sent. */
export class Cookie {
  readonly #name: string;
  #value: string | null;
  #attributes: Map<string, [name: string, value: string]> | undefined;

  constructor(name: string, value: string | null) {
    Assert.isTrue(
      typeof name === 'string' && isToken(name),
      'A cookie name must be an HTTP token: no spaces, separators or controls',
    );
    this.#name = name;
    this.#value = value;
  }

  getName(): string {
    return this.#name;
  }

  setValue(value: string | null): void {
    this.#value = value;
  }

  /** Empty where Java gives null. */
  getValue(): string {
    return this.#value ?? '';
  }

  setDomain(domain: string | null): void {
    this.#put('Domain', domain && lowerAscii(domain));
  }

  getDomain(): string | null {
    return this.getAttribute('Domain');
  }

  /** Zero deletes the cookie; a negative age, the default, keeps it until the browser closes. */
  setMaxAge(seconds: number): void {
    Assert.isTrue(Number.isInteger(seconds), "A cookie's Max-Age must be a whole number of seconds");
    this.#put('Max-Age', seconds < 0 ? null : String(seconds));
  }

  getMaxAge(): number {
    return Number(this.getAttribute('Max-Age') ?? -1);
  }

  setPath(path: string | null): void {
    this.#put('Path', path);
  }

  getPath(): string | null {
    return this.getAttribute('Path');
  }

  setSecure(secure: boolean): void {
    this.#put('Secure', secure ? '' : null);
  }

  getSecure(): boolean {
    return this.getAttribute('Secure') === '';
  }

  setHttpOnly(httpOnly: boolean): void {
    this.#put('HttpOnly', httpOnly ? '' : null);
  }

  isHttpOnly(): boolean {
    return this.getAttribute('HttpOnly') === '';
  }

  /** Sets any attribute, such as SameSite. An empty value makes a flag, and null removes it. */
  setAttribute(name: string, value: string | null): void {
    Assert.isTrue(isToken(name), 'A cookie attribute name must be an HTTP token: no spaces, separators or controls');
    const key = lowerAscii(name);
    const flag = value === '' || value?.toLowerCase() === 'true';
    if (key === 'max-age') this.setMaxAge(value === null ? -1 : Number(value));
    else if (key === 'secure') this.setSecure(flag);
    else if (key === 'httponly') this.setHttpOnly(flag);
    else this.#put(name, value);
  }

  getAttribute(name: string): string | null {
    return this.#attributes?.get(lowerAscii(name))?.[1] ?? null;
  }

  /** A copy, ordered by name. */
  getAttributes(): Map<string, string> {
    return new Map([...(this.#attributes ?? [])].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, attribute]) => attribute));
  }

  clone(): Cookie {
    const copy = new Cookie(this.#name, this.#value);
    copy.#attributes = new Map(this.#attributes);
    return copy;
  }

  equals(other: unknown): boolean {
    if (!(other instanceof Cookie) || this.#name !== other.#name || this.#value !== other.#value) return false;
    return areEqual([...this.getAttributes()], [...other.getAttributes()]);
  }

  #put(name: string, value: string | null): void {
    if (value === null) this.#attributes?.delete(lowerAscii(name));
    else (this.#attributes ??= new Map()).set(lowerAscii(name), [name, value]);
  }
}
