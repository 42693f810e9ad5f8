import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { equalsIgnoreAsciiCase } from '../../../lang/internal/ascii.js';
import { toMap } from '../../../lang/internal/collections.js';
import type { Log } from '../../../lang/Log.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import type { MapLike } from '../../../lang/MapLike.js';
import type { Cookie } from '../../../servlet/http/Cookie.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { UrlUtils } from '../util/UrlUtils.js';
import { markedQuery } from './internal/queries.js';
import { SavedFields } from './internal/SavedFields.js';
import type { SavedCookie } from './SavedCookie.js';
import { SavedRequest } from './SavedRequest.js';

/** A copy of a request: its URL, method, headers, cookies, locales and parameters, but not its body. */
@Implements(SavedRequest)
export class DefaultSavedRequest implements SavedRequest {
  protected static readonly logger: Log = LogFactory.getLog('vernal.security.web.savedrequest.DefaultSavedRequest');

  readonly #saved: SavedFields;

  /** The parameter, if one is named, is added to the redirect URL to mark the request that returns. */
  constructor(request: HttpServletRequest, matchingRequestParameterName?: string | null);
  /** @internal */
  constructor(fields: SavedFields);
  constructor(source: HttpServletRequest | SavedFields, matchingRequestParameterName: string | null = null) {
    Assert.notNull(source, 'DefaultSavedRequest needs a request');
    this.#saved = (source instanceof SavedFields ? source : SavedFields.from(source, matchingRequestParameterName)).settled();
  }

  getRedirectUrl(): string {
    const { scheme, serverName, serverPort, requestURI, queryString, matchingRequestParameterName: marker } = this.#saved;
    const query = marker === null ? queryString : markedQuery(queryString, marker);
    return UrlUtils.buildFullRequestUrl(scheme, serverName, serverPort, requestURI, query);
  }

  /** @internal With it, everything that the Builder takes can be read back. */
  getMatchingRequestParameterName(): string | null {
    return this.#saved.matchingRequestParameterName;
  }

  getContextPath(): string | null {
    return this.#saved.contextPath;
  }

  getCookies(): Cookie[] {
    return this.#saved.cookies.map((cookie) => cookie.getCookie());
  }

  getHeaderNames(): string[] {
    return [...this.#saved.headers.keys()];
  }

  getHeaderValues(name: string): string[] {
    return [...this.#saved.headers].flatMap(([each, values]) => (equalsIgnoreAsciiCase(each, name) ? values : []));
  }

  getLocales(): Intl.Locale[] {
    return [...this.#saved.locales];
  }

  getMethod(): string {
    return this.#saved.method;
  }

  getParameterMap(): ReadonlyMap<string, string[]> {
    return this.#saved.parameters;
  }

  getParameterNames(): string[] {
    return [...this.#saved.parameters.keys()];
  }

  getParameterValues(name: string): string[] | null {
    return this.#saved.parameters.get(name) ?? null;
  }

  getPathInfo(): string | null {
    return this.#saved.pathInfo;
  }

  getQueryString(): string | null {
    return this.#saved.queryString;
  }

  getRequestURI(): string {
    return this.#saved.requestURI;
  }

  getRequestURL(): string | null {
    return this.#saved.requestURL;
  }

  getScheme(): string {
    return this.#saved.scheme;
  }

  getServerName(): string {
    return this.#saved.serverName;
  }

  getServerPort(): number {
    return this.#saved.serverPort;
  }

  getServletPath(): string | null {
    return this.#saved.servletPath;
  }

  toString(): string {
    return `DefaultSavedRequest [${this.getRedirectUrl()}]`;
  }
}

export namespace DefaultSavedRequest {
  /** Makes one without a request. The scheme, server name and request URI are required. */
  export class Builder {
    readonly #fields = new SavedFields();

    setCookies(cookies: Iterable<SavedCookie>): this {
      return this.#with({ cookies: [...cookies] });
    }

    setLocales(locales: Iterable<Intl.Locale>): this {
      return this.#with({ locales: [...locales] });
    }

    /** Adds to those set before. */
    setHeaders(headers: MapLike<string[]>): this {
      return this.#with({ headers: new Map([...this.#fields.headers, ...toMap(headers)]) });
    }

    setParameters(parameters: MapLike<string[]>): this {
      return this.#with({ parameters: toMap(parameters) });
    }

    setContextPath(contextPath: string | null): this {
      return this.#with({ contextPath });
    }

    setMethod(method: string): this {
      return this.#with({ method });
    }

    setPathInfo(pathInfo: string | null): this {
      return this.#with({ pathInfo });
    }

    setQueryString(queryString: string | null): this {
      return this.#with({ queryString });
    }

    setRequestURI(requestURI: string): this {
      return this.#with({ requestURI });
    }

    setRequestURL(requestURL: string | null): this {
      return this.#with({ requestURL });
    }

    setScheme(scheme: string): this {
      return this.#with({ scheme });
    }

    setServerName(serverName: string): this {
      return this.#with({ serverName });
    }

    setServletPath(servletPath: string | null): this {
      return this.#with({ servletPath });
    }

    setServerPort(serverPort: number): this {
      return this.#with({ serverPort });
    }

    setMatchingRequestParameterName(matchingRequestParameterName: string | null): this {
      return this.#with({ matchingRequestParameterName });
    }

    build(): DefaultSavedRequest {
      for (const field of ['scheme', 'serverName', 'requestURI'] as const) {
        Assert.hasLength(this.#fields[field], `A saved request needs its ${field}. Set it before build().`);
      }
      return new DefaultSavedRequest(this.#fields);
    }

    #with(change: Partial<SavedFields>): this {
      Object.assign(this.#fields, change);
      return this;
    }
  }
}
