import { parseHttpDate } from '../../../servlet/internal/httpDates.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import { splitUnquoted } from './headerSyntax.js';

const opaque = (tag: string): string => (tag.startsWith('W/') ? tag.slice(2) : tag);

/** Applies RFC 9110's preconditions, in its order. True when it has set 304 or 412. A safe request also gets the validators. */
export function checkNotModified(
  request: HttpServletRequest,
  response: HttpServletResponse,
  eTag: string | null,
  lastModified: number,
): boolean {
  if (response.getStatus() !== 200) return false;
  const safe = request.getMethod() === 'GET' || request.getMethod() === 'HEAD';
  const tag = !eTag || /^(W\/)?".*"$/s.test(eTag) ? eTag : `"${eTag}"`;
  const status = statusOf(request, safe, tag || null, lastModified - (lastModified % 1000), lastModified >= 0);
  if (status !== 200) response.setStatus(status);
  if (safe && lastModified > 0 && !response.containsHeader('Last-Modified'))
    response.setDateHeader('Last-Modified', lastModified);
  if (safe && tag && !response.containsHeader('ETag')) response.setHeader('ETag', tag);
  return status !== 200;
}

function statusOf(request: HttpServletRequest, safe: boolean, tag: string | null, modified: number, dated: boolean): number {
  const tagsIn = (header: string): string[] => request.getHeaders(header).flatMap((line) => splitUnquoted(line, ','));
  // Old browsers add "; length=..." to a date.
  const dateIn = (header: string): number => parseHttpDate(request.getHeader(header)?.split(';')[0] ?? '') ?? -1;

  const required = safe ? [] : tagsIn('If-Match');
  if (required.length > 0) {
    return tag !== null && required.some((each) => each === '*' || (each === tag && !tag.startsWith('W/'))) ? 200 : 412;
  }
  const unmodifiedSince = dated ? dateIn('If-Unmodified-Since') : -1;
  if (unmodifiedSince >= 0) return unmodifiedSince < modified ? 412 : 200;
  const known = tagsIn('If-None-Match');
  const current =
    known.length > 0
      ? tag !== null && known.some((each) => (each === '*' ? !safe : opaque(each) === opaque(tag)))
      : dated && dateIn('If-Modified-Since') >= modified;
  return !current ? 200 : safe ? 304 : 412;
}
