import { Assert } from '../../lang/Assert.js';
import { flatten } from '../../lang/internal/collections.js';
import type { MapLike } from '../../lang/MapLike.js';
import { cut, splitUri, type UriParts } from './internal/uris.js';
import { UriComponents } from './UriComponents.js';
import { UriUtils } from './UriUtils.js';

/**
 * Builds a URI from parts, which may hold `{variables}`.
 *
 * @example
 * ```ts
 * UriComponentsBuilder.fromPath('/search').queryParam('q', '{q}').encode().buildAndExpand('a&b').toUriString(); // /search?q=a%26b
 * ```
 */
export class UriComponentsBuilder {
  #parts: Omit<UriParts, 'query'> = { scheme: null, userInfo: null, host: null, port: null, path: '', fragment: null };
  readonly #parameters = new Map<string, (string | null)[]>();
  #afterSegments = false;
  #encodeTemplate = false;

  static newInstance(): UriComponentsBuilder {
    return new UriComponentsBuilder();
  }

  static fromPath(path: string): UriComponentsBuilder {
    return new UriComponentsBuilder().path(path);
  }

  /** A malformed host or port is an IllegalArgumentException. */
  static fromUriString(uri: string): UriComponentsBuilder {
    Assert.notNull(uri, 'fromUriString needs a URI');
    const { query, ...parts } = splitUri(uri);
    const builder = new UriComponentsBuilder().query(query);
    builder.#parts = parts;
    return builder;
  }

  static fromUri(uri: URL | string): UriComponentsBuilder {
    return UriComponentsBuilder.fromUriString(String(uri));
  }

  scheme(scheme: string | null): this {
    this.#parts.scheme = scheme;
    return this;
  }

  userInfo(userInfo: string | null): this {
    this.#parts.userInfo = userInfo;
    return this;
  }

  host(host: string | null): this {
    this.#parts.host = host;
    return this;
  }

  /** Null or -1 removes it. */
  port(port: number | string | null): this {
    this.#parts.port = port === null || port === -1 ? null : String(port);
    return this;
  }

  /** Appends the text as it is, adding no slash, except after `pathSegment`. */
  path(path: string): this {
    this.#parts.path += this.#afterSegments ? `/${path}` : path;
    this.#afterSegments = false;
    return this;
  }

  /** Appends each one after a slash. */
  pathSegment(...segments: string[]): this {
    for (const segment of segments.filter((each) => each.trim() !== '')) {
      Assert.isTrue(!segment.includes('/'), 'A path segment cannot hold a slash. Pass it as a {variable}, after encode().');
      this.#parts.path += `/${segment}`;
      this.#afterSegments = true;
    }
    return this;
  }

  replacePath(path: string | null): this {
    this.#parts.path = path ?? '';
    this.#afterSegments = false;
    return this;
  }

  /** Adds the parameters of a query string; null removes all. */
  query(query: string | null): this {
    if (query === null) this.#parameters.clear();
    for (const pair of query?.split('&') ?? []) if (pair !== '') this.queryParam(...cut(pair, '='));
    return this;
  }

  replaceQuery(query: string | null): this {
    return this.query(null).query(query);
  }

  /** Without a value, adds the name alone. */
  queryParam(name: string, ...values: unknown[]): this {
    const all = this.#parameters.get(name) ?? [];
    const given = flatten(values);
    all.push(...(given.length > 0 ? given : [null]).map((value) => (value == null ? null : String(value))));
    this.#parameters.set(name, all);
    return this;
  }

  /** Without a value, removes the parameter. */
  replaceQueryParam(name: string, ...values: unknown[]): this {
    this.#parameters.delete(name);
    return flatten(values).length > 0 ? this.queryParam(name, ...values) : this;
  }

  fragment(fragment: string | null): this {
    this.#parts.fragment = fragment;
    return this;
  }

  /** Has the literal text encoded, and each variable's value encoded so that it cannot change the URI's structure. */
  encode(): this {
    this.#encodeTemplate = true;
    return this;
  }

  /** With true, the parts are taken to be encoded already. */
  build(encoded = false): UriComponents {
    const parts = {
      ...this.#parts,
      path: this.#parts.path.replace(/\/{2,}/g, '/'),
      parameters: structuredClone(this.#parameters),
    };
    const components = new UriComponents(parts, encoded ? 'encoded' : 'raw');
    // Decoding refuses a % that starts no escape.
    if (encoded) UriUtils.decode(components.toUriString());
    return this.#encodeTemplate && !encoded ? components.encodeTemplate() : components;
  }

  buildAndExpand(variables: MapLike<unknown>): UriComponents;
  buildAndExpand(...values: unknown[]): UriComponents;
  buildAndExpand(...values: unknown[]): UriComponents {
    return this.build().expand(...values);
  }

  /** Builds and encodes. */
  toUriString(): string {
    return this.build().encode().toUriString();
  }
}
