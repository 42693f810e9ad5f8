import { HttpHeaders } from './HttpHeaders.js';

/** A body with its headers. */
export class HttpEntity<T = unknown> {
  readonly #body: T | null;
  readonly #headers: HttpHeaders;

  constructor(headers?: HttpHeaders);
  constructor(body: T | null, headers?: HttpHeaders | null);
  constructor(first: T | HttpHeaders | null = null, headers: HttpHeaders | null = null) {
    this.#body = first instanceof HttpHeaders ? null : first;
    this.#headers = first instanceof HttpHeaders ? first : (headers ?? new HttpHeaders());
  }

  getHeaders(): HttpHeaders {
    return this.#headers;
  }

  getBody(): T | null {
    return this.#body;
  }

  hasBody(): boolean {
    return this.#body !== null;
  }
}
