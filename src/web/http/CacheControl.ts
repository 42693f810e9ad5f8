import type { Duration } from '../../lang/Duration.js';

const ORDER =
  'max-age no-cache no-store must-revalidate no-transform public private proxy-revalidate s-maxage stale-if-error stale-while-revalidate immutable'.split(
    ' ',
  );

/** Builds a Cache-Control value. */
export class CacheControl {
  readonly #directives = new Map<string, string>();

  protected constructor() {}

  static empty(): CacheControl {
    return new CacheControl();
  }

  static maxAge(age: Duration): CacheControl {
    return new CacheControl().#with('max-age', age);
  }

  static noCache(): CacheControl {
    return new CacheControl().#with('no-cache');
  }

  static noStore(): CacheControl {
    return new CacheControl().#with('no-store');
  }

  mustRevalidate(): this {
    return this.#with('must-revalidate');
  }

  noTransform(): this {
    return this.#with('no-transform');
  }

  cachePublic(): this {
    return this.#with('public');
  }

  cachePrivate(): this {
    return this.#with('private');
  }

  proxyRevalidate(): this {
    return this.#with('proxy-revalidate');
  }

  sMaxAge(age: Duration): this {
    return this.#with('s-maxage', age);
  }

  staleIfError(age: Duration): this {
    return this.#with('stale-if-error', age);
  }

  staleWhileRevalidate(age: Duration): this {
    return this.#with('stale-while-revalidate', age);
  }

  immutable(): this {
    return this.#with('immutable');
  }

  /** Null when no directive is set. */
  getHeaderValue(): string | null {
    return ORDER.flatMap((name) => this.#directives.get(name) ?? []).join(', ') || null;
  }

  #with(name: string, age?: Duration): this {
    this.#directives.set(name, age ? `${name}=${age.toSeconds()}` : name);
    return this;
  }
}
