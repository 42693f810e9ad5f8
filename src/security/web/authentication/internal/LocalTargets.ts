import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { UrlUtils } from '../../util/UrlUtils.js';

/** Browsers drop tabs and line breaks from a URL, and read a backslash as a slash. */
const AMBIGUOUS = /[\\\p{Cc}]/u;

/** A double slash could name a host, and ".." could leave the context path. */
const ESCAPES = /^[^?#]*?\/(?:\/|(?:\.|%2e){2}(?:[/;?#]|$))/i;

const isLocalPath = (url: string): boolean => url.startsWith('/') && !ESCAPES.test(url);

function parse(url: string): URL | null {
  return URL.canParse(url) ? new URL(url) : null;
}

/** A target that the client chose, as a path within the application; null if it could lead anywhere else. */
export function asLocalTarget(target: string, request: HttpServletRequest): string | null {
  if (AMBIGUOUS.test(target)) return null;
  if (isLocalPath(target)) return target;
  const url = parse(target);
  const own = parse(
    UrlUtils.buildFullRequestUrl(request.getScheme(), request.getServerName(), request.getServerPort(), '/', null),
  );
  const contextPath = request.getContextPath();
  if (url === null || url.origin !== own?.origin || !`${url.pathname}/`.startsWith(`${contextPath}/`)) return null;
  const path = (url.pathname.slice(contextPath.length) || '/') + url.search + url.hash;
  return isLocalPath(path) ? path : null;
}
