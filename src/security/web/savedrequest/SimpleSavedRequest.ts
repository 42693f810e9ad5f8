import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { equalsIgnoreAsciiCase } from '../../../lang/internal/ascii.js';
import { toMap } from '../../../lang/internal/collections.js';
import type { MapLike } from '../../../lang/MapLike.js';
import type { Cookie } from '../../../servlet/http/Cookie.js';
import { SavedRequest } from './SavedRequest.js';

/** A SavedRequest with setters, for a RequestCache of your own. */
@Implements(SavedRequest)
export class SimpleSavedRequest implements SavedRequest {
  #redirectUrl: string | null = null;
  #cookies: Cookie[] = [];
  #method = 'GET';
  #headers = new Map<string, string[]>();
  #locales: Intl.Locale[] = [];
  #parameters = new Map<string, string[]>();

  /** Takes a redirect URL, or a request to copy. */
  constructor(source?: string | SavedRequest) {
    if (typeof source === 'string') this.#redirectUrl = source;
    else if (source) {
      this.#redirectUrl = source.getRedirectUrl();
      this.#cookies = source.getCookies();
      this.#method = source.getMethod();
      this.#headers = new Map(source.getHeaderNames().map((name) => [name, source.getHeaderValues(name)]));
      this.#locales = source.getLocales();
      this.#parameters = new Map(source.getParameterMap());
    }
  }

  getRedirectUrl(): string {
    Assert.state(this.#redirectUrl !== null, 'This SimpleSavedRequest has no redirect URL yet. Call setRedirectUrl().');
    return this.#redirectUrl;
  }

  getCookies(): Cookie[] {
    return this.#cookies;
  }

  getMethod(): string {
    return this.#method;
  }

  /** The name is matched in any case. */
  getHeaderValues(name: string): string[] {
    return [...this.#headers].flatMap(([each, values]) => (equalsIgnoreAsciiCase(each, name) ? values : []));
  }

  getHeaderNames(): string[] {
    return [...this.#headers.keys()];
  }

  getLocales(): Intl.Locale[] {
    return this.#locales;
  }

  /** Empty, not null, for a parameter that is absent. */
  getParameterValues(name: string): string[] {
    return this.#parameters.get(name) ?? [];
  }

  getParameterMap(): ReadonlyMap<string, string[]> {
    return this.#parameters;
  }

  setRedirectUrl(redirectUrl: string): void {
    Assert.notNull(redirectUrl, 'A redirect URL is required');
    this.#redirectUrl = redirectUrl;
  }

  setCookies(cookies: Iterable<Cookie>): void {
    this.#cookies = [...cookies];
  }

  setMethod(method: string): void {
    Assert.notNull(method, 'An HTTP method is required');
    this.#method = method;
  }

  setHeaders(headers: MapLike<string[]>): void {
    this.#headers = toMap(headers);
  }

  setLocales(locales: Iterable<Intl.Locale>): void {
    this.#locales = [...locales];
  }

  setParameters(parameters: MapLike<string[]>): void {
    this.#parameters = toMap(parameters);
  }
}
