import { Assert } from '../../lang/Assert.js';
import { Duration } from '../../lang/Duration.js';
import { equalsIgnoreAsciiCase } from '../../lang/internal/ascii.js';
import { Takes } from '../../lang/internal/Takes.js';
import { StringUtils } from '../../lang/StringUtils.js';
import { HttpMethod } from '../http/HttpMethod.js';
import { trimSlash } from '../util/internal/uris.js';
import { OriginPattern } from './internal/OriginPattern.js';

type Names = readonly string[] | null;

const ALL = '*';
// Recognised by identity: a value that was set on purpose replaces these, and is added to any other list.
const DEFAULT_ALL: Names = Object.freeze([ALL]);
const DEFAULT_METHODS: Names = Object.freeze(['GET', 'HEAD', 'POST']);

const isDefault = (names: Names): boolean => names === DEFAULT_ALL || names === DEFAULT_METHODS;
const copyOf = (names: Iterable<string> | null): string[] | null => names && [...names];

/** Splits at commas, except those in a list of ports. */
function splitOrigins(text: string): string[] {
  return (text.match(/(?:\[[^[\]]*\]|[^,])+/g) ?? []).map((origin) => trimSlash(origin.trim())).filter((origin) => origin !== '');
}

function listOf(values: Iterable<string> | null): string[] | null {
  Assert.isTrue(typeof values !== 'string', 'A CorsConfiguration setter takes an array, not one string');
  return values == null ? null : [...values].filter((value) => value != null);
}

function union(ours: Names, theirs: Names): Names {
  if (ours === null || theirs === null) return theirs ?? ours;
  if (isDefault(ours)) return theirs;
  if (isDefault(theirs)) return ours;
  return ours.includes(ALL) || theirs.includes(ALL) ? [ALL] : [...new Set([...ours, ...theirs])];
}

/** What cross-origin requests may do. A new one allows no origin; `applyPermitDefaultValues` opens it up. */
export class CorsConfiguration {
  static readonly ALL = ALL;

  #origins: Names = null;
  #patterns: readonly OriginPattern[] | null = null;
  #methods: Names = null;
  #headers: Names = null;
  #exposedHeaders: Names = null;
  #allowCredentials: boolean | null = null;
  #allowPrivateNetwork: boolean | null = null;
  #maxAge: number | null = null;

  /** Copies `other`, if given. */
  constructor(other?: CorsConfiguration) {
    if (!other) return;
    this.#origins = other.#origins;
    this.#patterns = other.#patterns;
    this.#methods = other.#methods;
    this.#headers = other.#headers;
    this.#exposedHeaders = other.#exposedHeaders;
    this.#allowCredentials = other.#allowCredentials;
    this.#allowPrivateNetwork = other.#allowPrivateNetwork;
    this.#maxAge = other.#maxAge;
  }

  /** Exact origins, or `*`, which cannot go with credentials. An item may list several, with commas. */
  @Takes([String])
  setAllowedOrigins(origins: Iterable<string> | null): void {
    this.#origins = listOf(origins)?.flatMap(splitOrigins) ?? null;
  }

  getAllowedOrigins(): string[] | null {
    return copyOf(this.#origins);
  }

  addAllowedOrigin(origin: string | null): void {
    if (origin != null) this.#origins = [...(this.#origins ?? []), ...splitOrigins(origin)];
  }

  /** Origins such as `https://*.example.com` or `https://example.com:[8080,8081]`. These may go with credentials. */
  @Takes([String])
  setAllowedOriginPatterns(patterns: Iterable<string> | null): this {
    const list = listOf(patterns);
    this.#patterns = list && [];
    for (const pattern of list ?? []) this.addAllowedOriginPattern(pattern);
    return this;
  }

  getAllowedOriginPatterns(): string[] | null {
    return this.#patterns?.map(({ text }) => text) ?? null;
  }

  addAllowedOriginPattern(pattern: string | null): void {
    if (pattern == null) return;
    this.#patterns = [...(this.#patterns ?? []), ...splitOrigins(pattern).map((text) => new OriginPattern(text))];
    if (this.#origins === DEFAULT_ALL) this.#origins = null;
  }

  /** Names, or `*`. With none, GET and HEAD are allowed. */
  @Takes([String])
  setAllowedMethods(methods: Iterable<string> | null): void {
    this.#methods = listOf(methods)?.map(String) ?? null;
  }

  getAllowedMethods(): string[] | null {
    return copyOf(this.#methods);
  }

  addAllowedMethod(method: HttpMethod | string): void {
    const name = typeof method === 'string' ? method : method.name();
    if (StringUtils.hasText(name)) this.#methods = [...(this.#methods ?? []), name];
  }

  /** The headers that a preflight may ask for, or `*`. */
  @Takes([String])
  setAllowedHeaders(headers: Iterable<string> | null): void {
    this.#headers = listOf(headers);
  }

  getAllowedHeaders(): string[] | null {
    return copyOf(this.#headers);
  }

  addAllowedHeader(header: string): void {
    this.#headers = [...(this.#headers ?? []), header];
  }

  /** The response headers that scripts may read. */
  @Takes([String])
  setExposedHeaders(headers: Iterable<string> | null): void {
    this.#exposedHeaders = listOf(headers);
  }

  getExposedHeaders(): string[] | null {
    return copyOf(this.#exposedHeaders);
  }

  addExposedHeader(header: string): void {
    this.#exposedHeaders = [...(this.#exposedHeaders ?? []), header];
  }

  @Takes(Boolean)
  setAllowCredentials(allow: boolean | null): void {
    this.#allowCredentials = allow;
  }

  getAllowCredentials(): boolean | null {
    return this.#allowCredentials;
  }

  @Takes(Boolean)
  setAllowPrivateNetwork(allow: boolean | null): void {
    this.#allowPrivateNetwork = allow;
  }

  getAllowPrivateNetwork(): boolean | null {
    return this.#allowPrivateNetwork;
  }

  /** How long a browser may keep a preflight's answer. A number is seconds. */
  @Takes(Number)
  setMaxAge(maxAge: Duration | number | null): void {
    this.#maxAge = maxAge instanceof Duration ? maxAge.getSeconds() : maxAge;
  }

  getMaxAge(): number | null {
    return this.#maxAge;
  }

  /** Fills what is unset: every origin and header; GET, HEAD and POST; 30 minutes. */
  applyPermitDefaultValues(): this {
    if (!this.#patterns?.length) this.#origins ??= DEFAULT_ALL;
    this.#methods ??= DEFAULT_METHODS;
    this.#headers ??= DEFAULT_ALL;
    this.#maxAge ??= 1800;
    return this;
  }

  /** Throws IllegalArgumentException if credentials are allowed from the origin `*`. */
  validateAllowCredentials(): void {
    this.#refuseAnyOrigin(this.#allowCredentials, 'allowCredentials');
  }

  /** Throws IllegalArgumentException if private network access is allowed from the origin `*`. */
  validateAllowPrivateNetwork(): void {
    this.#refuseAnyOrigin(this.#allowPrivateNetwork, 'allowPrivateNetwork');
  }

  /** Joins the lists of both; a single value of `other` replaces ours. Permit-defaults give way to anything that was set. */
  combine(other: CorsConfiguration | null): CorsConfiguration {
    if (other == null) return this;
    const combined = new CorsConfiguration();
    const origins = union(this.#origins, other.#origins);
    const patterns = union(this.getAllowedOriginPatterns(), other.getAllowedOriginPatterns());
    combined.setAllowedOrigins(origins === DEFAULT_ALL && patterns?.length ? null : origins);
    combined.setAllowedOriginPatterns(patterns);
    combined.#methods = copyOf(union(this.#methods, other.#methods));
    combined.#headers = copyOf(union(this.#headers, other.#headers));
    combined.#exposedHeaders = union(this.#exposedHeaders, other.#exposedHeaders);
    combined.#allowCredentials = other.#allowCredentials ?? this.#allowCredentials;
    combined.#allowPrivateNetwork = other.#allowPrivateNetwork ?? this.#allowPrivateNetwork;
    combined.#maxAge = other.#maxAge ?? this.#maxAge;
    return combined;
  }

  /** What to send as Access-Control-Allow-Origin; null refuses. */
  checkOrigin(origin: string | null): string | null {
    if (origin == null || !StringUtils.hasText(origin)) return null;
    if (this.#origins?.includes(ALL)) {
      this.validateAllowCredentials();
      this.validateAllowPrivateNetwork();
      return ALL;
    }
    const bare = trimSlash(origin);
    const allowed =
      this.#origins?.some((each) => equalsIgnoreAsciiCase(each, bare)) || this.#patterns?.some((each) => each.matches(bare));
    return allowed ? origin : null;
  }

  /** The methods to list in a preflight's answer, or null if this one is not allowed. */
  checkHttpMethod(method: HttpMethod | null): HttpMethod[] | null {
    if (method == null) return null;
    if (this.#methods?.includes(ALL)) return [method];
    const names = this.#methods?.length ? this.#methods : ['GET', 'HEAD'];
    return names.includes(method.name()) ? names.map((name) => HttpMethod.valueOf(name)) : null;
  }

  /** Those of the headers that are allowed, or null if some were asked for and none is. */
  checkHeaders(requested: readonly string[] | null): string[] | null {
    if (requested == null) return null;
    if (requested.length === 0) return [];
    const allowed = requested
      .map((header) => header.trim())
      .filter((header) => header !== '' && this.#headers?.some((each) => each === ALL || equalsIgnoreAsciiCase(each, header)));
    return allowed.length > 0 ? allowed : null;
  }

  #refuseAnyOrigin(allowed: boolean | null, property: string): void {
    Assert.isTrue(
      allowed !== true || !this.#origins?.includes(ALL),
      `CORS cannot have ${property} with the origin "*". List the origins, or use allowedOriginPatterns.`,
    );
  }
}
