import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';

const MAX_LENGTH = 200;

/** A URL as the log shows it: on one line, and without the query, path parameters or user information, where secrets travel. */
export function describeUrl(url: string): string {
  const path = url.split(/[?#]/, 1)[0] as string;
  const shown = path.replace(/;[^/]*/g, ';').replace(/^([^/]*\/\/)[^/]*@/, '$1');
  return shown.slice(0, MAX_LENGTH).replace(/[^\x20-\x7e]/g, '?');
}

/** The method and path of a request, for the log. */
export function describeRequest(request: HttpServletRequest): string {
  return describeUrl(`${request.getMethod()} ${request.getRequestURI()}`);
}
