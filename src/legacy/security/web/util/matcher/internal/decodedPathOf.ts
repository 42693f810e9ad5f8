import type { HttpServletRequest } from '../../../../../../servlet/http/HttpServletRequest.js';

/** The servlet path and path info together: decoded, normalised, and without the context path. */
export function decodedPathOf(request: HttpServletRequest): string {
  return request.getServletPath() + (request.getPathInfo() ?? '');
}
