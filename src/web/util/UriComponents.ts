import { Assert } from '../../lang/Assert.js';
import { toMap } from '../../lang/internal/collections.js';
import type { MapLike } from '../../lang/MapLike.js';
import { type UriParts, UNSAFE, cut, percentEncode } from './internal/uris.js';

/** @internal The parts of a URI. A query parameter that has no value has null. */
export type Components = Omit<UriParts, 'query'> & { readonly parameters: ReadonlyMap<string, readonly (string | null)[]> };

/** Raw text; a template whose literal text is encoded, and whose variables will be; or fully encoded. */
type Encoding = 'raw' | 'template' | 'encoded';

const VARIABLE = /(\{[^{}/]+\})/;

/** A URI in parts, which may still have `{variables}`. It does not change; UriComponentsBuilder makes one. */
export class UriComponents {
  readonly #parts: Components;
  readonly #encoding: Encoding;

  /** @internal */
  constructor(parts: Components, encoding: Encoding) {
    this.#parts = parts;
    this.#encoding = encoding;
  }

  getScheme(): string | null {
    return this.#parts.scheme;
  }

  getUserInfo(): string | null {
    return this.#parts.userInfo;
  }

  getHost(): string | null {
    return this.#parts.host;
  }

  /** -1 when there is none. */
  getPort(): number {
    Assert.state(/^\d*$/.test(this.#parts.port ?? ''), 'The port is not a number. Expand its variable first.');
    return Number(this.#parts.port ?? -1);
  }

  getPath(): string {
    return this.#parts.path;
  }

  getPathSegments(): string[] {
    return this.#parts.path.split('/').filter((segment) => segment !== '');
  }

  getQuery(): string | null {
    const pairs = [...this.#parts.parameters].flatMap(([name, values]) =>
      values.map((value) => (value === null ? name : `${name}=${value}`)),
    );
    return pairs.length > 0 ? pairs.join('&') : null;
  }

  /** Not decoded. A parameter without a value has null. */
  getQueryParams(): Map<string, (string | null)[]> {
    return new Map(Array.from(this.#parts.parameters, ([name, values]) => [name, [...values]]));
  }

  getFragment(): string | null {
    return this.#parts.fragment;
  }

  /** Escapes what each part does not allow, unless that has been done. */
  encode(): UriComponents {
    return this.#encoding === 'raw' ? this.#map((text, unsafe) => percentEncode(text, unsafe, 'UTF-8'), 'encoded') : this;
  }

  /** @internal Escapes the literal text now, and the variables' values, strictly, as they are expanded. */
  encodeTemplate(): UriComponents {
    const escape = (text: string, unsafe: RegExp): string =>
      text
        .split(VARIABLE)
        .map((piece, index) => (index % 2 === 1 ? piece : percentEncode(piece, unsafe, 'UTF-8')))
        .join('');
    return this.#map(escape, 'template');
  }

  /** Fills in the variables, by name or in order. One without a value is an IllegalArgumentException. */
  expand(variables: MapLike<unknown>): UriComponents;
  expand(...values: unknown[]): UriComponents;
  expand(...values: unknown[]): UriComponents {
    const [first] = values;
    const named = first instanceof Map || first?.constructor === Object ? toMap(first as MapLike<unknown>) : null;
    const valueOf = (variable: string): string => {
      const [name] = cut(variable.slice(1, -1), ':');
      Assert.isTrue(named ? named.has(name) : values.length > 0, `The URI variable ${variable} has no value`);
      const text = String((named ? named.get(name) : values.shift()) ?? '');
      return this.#encoding === 'template' ? percentEncode(text, UNSAFE.anywhere, 'UTF-8') : text;
    };
    return this.#map((text) => text.replace(new RegExp(VARIABLE, 'g'), valueOf), this.#encoding === 'raw' ? 'raw' : 'encoded');
  }

  /** Resolves the `.` and `..` segments. */
  normalize(): UriComponents {
    const kept: string[] = [];
    for (const segment of this.#parts.path.split('/')) {
      if (segment === '..' && kept.at(-1) && kept.at(-1) !== '..') kept.pop();
      else if (segment !== '.') kept.push(segment);
    }
    return new UriComponents({ ...this.#parts, path: kept.join('/') }, this.#encoding);
  }

  toUriString(): string {
    const { scheme, userInfo, host, port, path, fragment } = this.#parts;
    const marked = (before: string, part: string | null, after = ''): string => (part === null ? '' : before + part + after);
    const authority = host === null ? '' : `//${marked('', userInfo, '@')}${host}${marked(':', port)}`;
    const slash = authority !== '' && path !== '' && !path.startsWith('/') ? '/' : '';
    return marked('', scheme, ':') + authority + slash + path + marked('?', this.getQuery()) + marked('#', fragment);
  }

  toString(): string {
    return this.toUriString();
  }

  #map(change: (text: string, unsafe: RegExp) => string, encoding: Encoding): UriComponents {
    const each = (text: string | null, unsafe: RegExp): string | null => text && change(text, unsafe);
    const { scheme, userInfo, host, port, path, parameters, fragment } = this.#parts;
    const parts = {
      scheme: each(scheme, UNSAFE.host),
      userInfo: each(userInfo, UNSAFE.userInfo),
      host: each(host, UNSAFE.host),
      port: each(port, UNSAFE.anywhere),
      path: change(path, UNSAFE.path),
      parameters: new Map(
        Array.from(parameters, ([name, values]) => [
          change(name, UNSAFE.queryParam),
          values.map((value) => each(value, UNSAFE.queryParam)),
        ]),
      ),
      fragment: each(fragment, UNSAFE.query),
    };
    return new UriComponents(parts, encoding);
  }
}
