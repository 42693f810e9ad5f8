import { lowerAscii } from '../../../lang/internal/ascii.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';

// No line break may follow, as in Java, where a dot stops at one.
const ABSOLUTE = /^[a-z0-9.+-]+:\/\/[^\n\r\u0085\u2028\u2029]*$/i;

/** Builds and classifies URLs. Nothing here encodes or decodes. */
export abstract class UrlUtils {
  /** The URL as the client sent it, with its query. A scheme's default port is left out. */
  static buildFullRequestUrl(request: HttpServletRequest): string;
  static buildFullRequestUrl(
    scheme: string,
    serverName: string,
    serverPort: number,
    requestURI: string,
    queryString: string | null,
  ): string;
  static buildFullRequestUrl(
    first: HttpServletRequest | string,
    serverName = '',
    serverPort = 0,
    requestURI = '',
    queryString: string | null = null,
  ): string {
    if (typeof first === 'string') return fullUrl(first, serverName, serverPort, requestURI, queryString);
    return fullUrl(
      first.getScheme(),
      first.getServerName(),
      first.getServerPort(),
      first.getRequestURI(),
      first.getQueryString(),
    );
  }

  /** The decoded path within the application, followed by the query. */
  static buildRequestUrl(request: HttpServletRequest): string {
    return withQuery(request.getServletPath() + (request.getPathInfo() ?? ''), request.getQueryString());
  }

  /** Whether it starts with a slash or is absolute. This says nothing of which site it leads to. */
  static isValidRedirectUrl(url: string | null): boolean {
    return typeof url === 'string' && (url.startsWith('/') || UrlUtils.isAbsoluteUrl(url));
  }

  /** Whether it starts with a scheme and `://`. */
  static isAbsoluteUrl(url: string | null): boolean {
    return typeof url === 'string' && ABSOLUTE.test(url);
  }
}

const withQuery = (path: string, query: string | null): string => (query === null ? path : `${path}?${query}`);

function fullUrl(givenScheme: string, host: string, port: number, uri: string, query: string | null): string {
  const scheme = lowerAscii(givenScheme);
  const showsPort = (scheme === 'http' && port !== 80) || (scheme === 'https' && port !== 443);
  return withQuery(`${scheme}://${host}${showsPort ? `:${port}` : ''}${uri}`, query);
}
