import { IllegalArgumentException } from '../../../lang/Exceptions.js';
import { RequestDispatcher } from '../../../servlet/RequestDispatcher.js';
import type { HttpServletMapping } from '../../../servlet/http/HttpServletMapping.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import { MappingMatch } from '../../../servlet/http/MappingMatch.js';
import { PathContainer } from '../PathContainer.js';

// Remembered by value and not on the request, so that no dispatch or wrapper can ever be given a stale path.
let lastUri = '';
let lastContextPath = '';
let lastPath = PathContainer.parsePath('');

/** The raw path of this dispatch without the context path: what security rules match. */
export function pathWithinApplication(request: HttpServletRequest): PathContainer {
  const uri = request.getAttribute<string>(RequestDispatcher.INCLUDE_REQUEST_URI) ?? request.getRequestURI();
  const contextPath = request.getContextPath();
  if (uri !== lastUri || contextPath !== lastContextPath) {
    lastPath = PathContainer.parsePath(contextPath === '' || contextPath === '/' ? uri : withoutContextPath(uri, contextPath));
    lastUri = uri;
    lastContextPath = contextPath;
  }
  return lastPath;
}

/** The same, but also without the prefix of a servlet mapped as `/prefix/*`: what routes and CORS mappings match. */
export function pathWithinServlet(request: HttpServletRequest): PathContainer {
  const path = pathWithinApplication(request);
  const mapping = request.getAttribute<HttpServletMapping>(RequestDispatcher.INCLUDE_MAPPING) ?? request.getHttpServletMapping();
  if (mapping.getMappingMatch() !== MappingMatch.PATH) return path;
  const prefix = (request.getAttribute<string>(RequestDispatcher.INCLUDE_SERVLET_PATH) ?? request.getServletPath()).split('/');
  if (prefix.length > 1 && prefix.at(-1) === '') prefix.pop();
  if (!prefix.every((segment, index) => segment === path.segments[index])) throw outside('servlet path');
  return PathContainer.parsePath(['', ...path.rawSegments.slice(prefix.length)].join('/'));
}

function withoutContextPath(uri: string, contextPath: string): string {
  const rest = uri.slice(contextPath.length);
  if (!uri.startsWith(contextPath) || !/^($|[/;])/.test(rest)) throw outside('context path');
  return rest.replace(/^;[^/]*/, '');
}

function outside(what: string): Error {
  return new IllegalArgumentException(
    `The request's URI does not start with its ${what}, so no pattern can be matched against it`,
  );
}
