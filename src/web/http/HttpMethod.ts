import { Assert } from '../../lang/Assert.js';
import { upperAscii } from '../../lang/internal/ascii.js';

/** An HTTP method. Those without a constant, such as WebDAV's, come from `valueOf` and compare by `equals`. */
export class HttpMethod {
  static readonly GET: HttpMethod = new HttpMethod('GET');
  static readonly HEAD: HttpMethod = new HttpMethod('HEAD');
  static readonly POST: HttpMethod = new HttpMethod('POST');
  static readonly PUT: HttpMethod = new HttpMethod('PUT');
  static readonly PATCH: HttpMethod = new HttpMethod('PATCH');
  static readonly DELETE: HttpMethod = new HttpMethod('DELETE');
  static readonly OPTIONS: HttpMethod = new HttpMethod('OPTIONS');
  static readonly TRACE: HttpMethod = new HttpMethod('TRACE');
  static readonly QUERY: HttpMethod = new HttpMethod('QUERY');

  readonly #name: string;

  private constructor(name: string) {
    this.#name = name;
  }

  static values(): HttpMethod[] {
    const { GET, HEAD, POST, PUT, PATCH, DELETE, OPTIONS, TRACE, QUERY } = HttpMethod;
    return [GET, HEAD, POST, PUT, PATCH, DELETE, OPTIONS, TRACE, QUERY];
  }

  /** The name is put in upper case. */
  static valueOf(method: string): HttpMethod {
    Assert.notNull(method, 'An HTTP method needs a name');
    const name = upperAscii(method);
    return STANDARD.get(name) ?? new HttpMethod(name);
  }

  name(): string {
    return this.#name;
  }

  matches(method: string | null): boolean {
    return this.#name === method;
  }

  compareTo(other: HttpMethod): number {
    return Number(this.#name > other.#name) - Number(this.#name < other.#name);
  }

  equals(other: unknown): boolean {
    return other instanceof HttpMethod && other.#name === this.#name;
  }

  toString(): string {
    return this.#name;
  }

  toJSON(): string {
    return this.#name;
  }
}

const STANDARD = new Map(HttpMethod.values().map((method) => [method.name(), method]));
