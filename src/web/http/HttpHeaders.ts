import { Assert } from '../../lang/Assert.js';
import type { MapLike } from '../../lang/MapLike.js';
import { lowerAscii } from '../../lang/internal/ascii.js';
import { decodeText, encodeText } from '../../lang/internal/charsets.js';
import { toMap } from '../../lang/internal/collections.js';
import { parseHttpDate } from '../../servlet/internal/httpDates.js';
import type { CacheControl } from './CacheControl.js';
import type { HttpMethod } from './HttpMethod.js';
import { MediaType } from './MediaType.js';

/** Headers, each with a list of values. Names match in any case, and keep the case of their first use. */
export class HttpHeaders {
  static readonly ACCEPT = 'Accept';
  static readonly ACCEPT_CHARSET = 'Accept-Charset';
  static readonly ACCEPT_ENCODING = 'Accept-Encoding';
  static readonly ACCEPT_LANGUAGE = 'Accept-Language';
  static readonly ACCEPT_PATCH = 'Accept-Patch';
  static readonly ACCEPT_RANGES = 'Accept-Ranges';
  static readonly ACCESS_CONTROL_ALLOW_CREDENTIALS = 'Access-Control-Allow-Credentials';
  static readonly ACCESS_CONTROL_ALLOW_HEADERS = 'Access-Control-Allow-Headers';
  static readonly ACCESS_CONTROL_ALLOW_METHODS = 'Access-Control-Allow-Methods';
  static readonly ACCESS_CONTROL_ALLOW_ORIGIN = 'Access-Control-Allow-Origin';
  static readonly ACCESS_CONTROL_EXPOSE_HEADERS = 'Access-Control-Expose-Headers';
  static readonly ACCESS_CONTROL_MAX_AGE = 'Access-Control-Max-Age';
  static readonly ACCESS_CONTROL_REQUEST_HEADERS = 'Access-Control-Request-Headers';
  static readonly ACCESS_CONTROL_REQUEST_METHOD = 'Access-Control-Request-Method';
  static readonly ALLOW = 'Allow';
  static readonly AUTHORIZATION = 'Authorization';
  static readonly CACHE_CONTROL = 'Cache-Control';
  static readonly CONNECTION = 'Connection';
  static readonly CONTENT_DISPOSITION = 'Content-Disposition';
  static readonly CONTENT_ENCODING = 'Content-Encoding';
  static readonly CONTENT_LANGUAGE = 'Content-Language';
  static readonly CONTENT_LENGTH = 'Content-Length';
  static readonly CONTENT_RANGE = 'Content-Range';
  static readonly CONTENT_TYPE = 'Content-Type';
  static readonly COOKIE = 'Cookie';
  static readonly DATE = 'Date';
  static readonly ETAG = 'ETag';
  static readonly EXPIRES = 'Expires';
  static readonly HOST = 'Host';
  static readonly IF_MATCH = 'If-Match';
  static readonly IF_MODIFIED_SINCE = 'If-Modified-Since';
  static readonly IF_NONE_MATCH = 'If-None-Match';
  static readonly IF_RANGE = 'If-Range';
  static readonly IF_UNMODIFIED_SINCE = 'If-Unmodified-Since';
  static readonly LAST_MODIFIED = 'Last-Modified';
  static readonly LINK = 'Link';
  static readonly LOCATION = 'Location';
  static readonly ORIGIN = 'Origin';
  static readonly PRAGMA = 'Pragma';
  static readonly RANGE = 'Range';
  static readonly REFERER = 'Referer';
  static readonly RETRY_AFTER = 'Retry-After';
  static readonly SET_COOKIE = 'Set-Cookie';
  static readonly TRANSFER_ENCODING = 'Transfer-Encoding';
  static readonly UPGRADE = 'Upgrade';
  static readonly USER_AGENT = 'User-Agent';
  static readonly VARY = 'Vary';
  static readonly WWW_AUTHENTICATE = 'WWW-Authenticate';

  readonly #entries: Map<string, { readonly name: string; values: string[] }>;

  /** As in Spring, one that is made from another HttpHeaders shares its content; a map is copied. */
  constructor(headers: HttpHeaders | MapLike<string | readonly string[]> = {}) {
    this.#entries = headers instanceof HttpHeaders ? headers.#entries : new Map<string, never>();
    if (!(headers instanceof HttpHeaders)) for (const [name, values] of toMap(headers)) this.addAll(name, [values].flat());
  }

  getFirst(name: string): string | null {
    return this.get(name)?.[0] ?? null;
  }

  get(name: string): string[] | null {
    return this.#entries.get(lowerAscii(name))?.values ?? null;
  }

  getOrEmpty(name: string): string[] {
    return this.get(name) ?? [];
  }

  add(name: string, value: string): void {
    this.addAll(name, [value]);
  }

  addAll(name: string, values: readonly string[]): void {
    this.put(name, [...this.getOrEmpty(name), ...values]);
  }

  /** Null removes the header. */
  set(name: string, value: string | null): void {
    if (value === null) this.remove(name);
    else this.put(name, [value]);
  }

  put(name: string, values: readonly string[]): void {
    const key = lowerAscii(name);
    this.#entries.set(key, { name: this.#entries.get(key)?.name ?? name, values: [...values] });
  }

  putAll(other: HttpHeaders): void {
    other.forEach((name, values) => this.put(name, values));
  }

  /** Gives the values that it had. */
  remove(name: string): string[] | null {
    const values = this.get(name);
    this.#entries.delete(lowerAscii(name));
    return values;
  }

  containsHeader(name: string): boolean {
    return this.#entries.has(lowerAscii(name));
  }

  headerNames(): string[] {
    return Array.from(this.#entries.values(), ({ name }) => name);
  }

  forEach(action: (name: string, values: string[]) => unknown): void {
    for (const { name, values } of this.#entries.values()) action(name, values);
  }

  isEmpty(): boolean {
    return this.#entries.size === 0;
  }

  size(): number {
    return this.#entries.size;
  }

  /** A user name and password, in ISO-8859-1 unless a charset is given; or, alone, credentials that are already encoded. */
  setBasicAuth(usernameOrEncoded: string, password?: string, charset: string | null = null): void {
    let encoded = usernameOrEncoded;
    if (password !== undefined) {
      Assert.isTrue(!usernameOrEncoded.includes(':'), 'A user name for Basic authentication cannot hold a colon');
      const [text, encoding] = [`${usernameOrEncoded}:${password}`, charset ?? 'ISO-8859-1'];
      const bytes = encodeText(text, encoding);
      Assert.isTrue(decodeText(bytes, encoding) === text, `The credentials do not fit ${encoding}. Pass 'UTF-8' as the charset.`);
      encoded = bytes.toString('base64');
    }
    Assert.hasText(encoded, 'The encoded credentials are empty');
    this.set(HttpHeaders.AUTHORIZATION, `Basic ${encoded}`);
  }

  setBearerAuth(token: string): void {
    this.set(HttpHeaders.AUTHORIZATION, `Bearer ${token}`);
  }

  /** Characters beyond ASCII are percent-encoded. */
  setLocation(location: string | URL | null): void {
    this.set(HttpHeaders.LOCATION, location && String(location).replace(/[\u0080-\uffff]+/g, (run) => encodeURI(run)));
  }

  getLocation(): string | null {
    return this.getFirst(HttpHeaders.LOCATION);
  }

  setContentType(type: MediaType | null): void {
    Assert.isTrue(type?.isConcrete() ?? true, 'A Content-Type cannot hold a wildcard');
    this.set(HttpHeaders.CONTENT_TYPE, type && type.toString());
  }

  getContentType(): MediaType | null {
    const text = this.getFirst(HttpHeaders.CONTENT_TYPE);
    return text ? MediaType.parseMediaType(text) : null;
  }

  setContentLength(length: number): void {
    this.set(HttpHeaders.CONTENT_LENGTH, String(length));
  }

  setAccept(types: readonly MediaType[]): void {
    this.set(HttpHeaders.ACCEPT, types.join(', '));
  }

  getAccept(): MediaType[] {
    return MediaType.parseMediaTypes(this.get(HttpHeaders.ACCEPT));
  }

  setAllow(methods: Iterable<HttpMethod>): void {
    this.set(HttpHeaders.ALLOW, [...methods].join(','));
  }

  setCacheControl(control: CacheControl | string | null): void {
    this.set(HttpHeaders.CACHE_CONTROL, typeof control === 'string' ? control : (control?.getHeaderValue() ?? null));
  }

  /** Quotes are added where they are missing. */
  setETag(tag: string | null): void {
    this.set(HttpHeaders.ETAG, tag === null || /^(W\/)?".*"$/s.test(tag) ? tag : `"${tag}"`);
  }

  getETag(): string | null {
    return this.getFirst(HttpHeaders.ETAG);
  }

  setLastModified(time: Date | number): void {
    this.set(HttpHeaders.LAST_MODIFIED, new Date(time).toUTCString());
  }

  /** Milliseconds since the epoch, or -1. */
  getLastModified(): number {
    return parseHttpDate(this.getFirst(HttpHeaders.LAST_MODIFIED) ?? '') ?? -1;
  }

  /** The names alone, since values may be secret. */
  toString(): string {
    return `[${this.headerNames().join(', ')}]`;
  }
}
