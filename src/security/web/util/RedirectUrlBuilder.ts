import { Assert } from '../../../lang/Assert.js';
import { Takes } from '../../../lang/internal/Takes.js';
import { UrlUtils } from './UrlUtils.js';

/** Puts an absolute HTTP or HTTPS URL together from parts, which it does not encode. */
export class RedirectUrlBuilder {
  #scheme: string | null = null;
  #serverName: string | null = null;
  #port = 0;
  #contextPath: string | null = null;
  #servletPath: string | null = null;
  #pathInfo: string | null = null;
  #query: string | null = null;

  setScheme(scheme: string): void {
    Assert.isTrue(scheme === 'http' || scheme === 'https', 'The scheme of a redirect must be "http" or "https"');
    this.#scheme = scheme;
  }

  setServerName(serverName: string): void {
    this.#serverName = serverName;
  }

  @Takes(Number)
  setPort(port: number): void {
    this.#port = port;
  }

  setContextPath(contextPath: string | null): void {
    this.#contextPath = contextPath;
  }

  setServletPath(servletPath: string | null): void {
    this.#servletPath = servletPath;
  }

  setPathInfo(pathInfo: string | null): void {
    this.#pathInfo = pathInfo;
  }

  setQuery(query: string | null): void {
    this.#query = query;
  }

  getUrl(): string {
    Assert.notNull(this.#scheme, 'Call setScheme before getUrl');
    Assert.notNull(this.#serverName, 'Call setServerName before getUrl');
    const path = [this.#contextPath, this.#servletPath, this.#pathInfo].join('');
    return UrlUtils.buildFullRequestUrl(this.#scheme, this.#serverName, this.#port, path, this.#query);
  }
}
