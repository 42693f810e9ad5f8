import { lowerAscii } from '../../../../lang/internal/ascii.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { SavedCookie } from '../SavedCookie.js';

/** All that a DefaultSavedRequest holds. */
export class SavedFields {
  cookies: SavedCookie[] = [];
  locales: Intl.Locale[] = [];
  headers = new Map<string, string[]>();
  parameters = new Map<string, string[]>();
  contextPath: string | null = null;
  method = 'GET';
  pathInfo: string | null = null;
  queryString: string | null = null;
  requestURI = '';
  requestURL: string | null = null;
  scheme = '';
  serverName = '';
  serverPort = 80;
  servletPath: string | null = null;
  matchingRequestParameterName: string | null = null;

  static from(request: HttpServletRequest, matchingRequestParameterName: string | null): SavedFields {
    return Object.assign(new SavedFields(), {
      cookies: (request.getCookies() ?? []).map((cookie) => new SavedCookie(cookie)),
      locales: request.getLocales(),
      headers: new Map(request.getHeaderNames().map((name) => [name, request.getHeaders(name)])),
      parameters: request.getParameterMap(),
      contextPath: request.getContextPath(),
      method: request.getMethod(),
      pathInfo: request.getPathInfo(),
      queryString: request.getQueryString(),
      requestURI: request.getRequestURI(),
      requestURL: request.getRequestURL(),
      scheme: request.getScheme(),
      serverName: request.getServerName(),
      serverPort: request.getServerPort(),
      servletPath: request.getServletPath(),
      matchingRequestParameterName,
    });
  }

  /** A copy with its names in order, and without the conditional headers, which would turn the replay into a 304. */
  settled(): SavedFields {
    const headers = [...this.headers].filter(([name]) => !['if-modified-since', 'if-none-match'].includes(lowerAscii(name)));
    return Object.assign(new SavedFields(), this, {
      headers: sortedCopy(headers, lowerAscii),
      parameters: sortedCopy([...this.parameters], (name) => name),
    });
  }
}

function sortedCopy(entries: [string, string[]][], key: (name: string) => string): Map<string, string[]> {
  return new Map(entries.sort(([a], [b]) => (key(a) < key(b) ? -1 : 1)).map(([name, values]) => [name, [...values]]));
}
