import { Refusal } from './Refusal.js';

/** One segment, decoded and without its `;parameters`. */
function decodeSegment(raw: string): string {
  const semicolon = raw.indexOf(';');
  let segment: string;
  try {
    segment = decodeURIComponent(semicolon < 0 ? raw : raw.slice(0, semicolon));
  } catch {
    throw new Refusal(400, 'The path has a percent-escape that is malformed, or is not UTF-8');
  }
  if (/[/\\\0]/.test(segment)) throw new Refusal(400, 'The path has a backslash, an encoded slash or a NUL');
  return segment;
}

/** Applies a segment to the path so far, and tells whether it was empty. */
function step(segments: string[], raw: string): boolean {
  const segment = decodeSegment(raw);
  if (segment === '..') {
    if (segments.pop() === undefined) throw new Refusal(400, 'The path climbs above the root');
  } else if (segment !== '' && segment !== '.') segments.push(segment);
  return segment === '';
}

/** The path that picks filters and the servlet: decoded, with no parameters, dot segments or doubled slashes. */
export function canonicalPath(raw: string): string {
  const segments: string[] = [];
  let endsWithSlash = false;
  for (const segment of raw.split('/')) endsWithSlash = step(segments, segment);
  return `/${segments.join('/')}${endsWithSlash && segments.length > 0 ? '/' : ''}`;
}

/** The start of a raw path that stands for the context path, as the client spelled it. */
export function rawContextPath(raw: string, contextPath: string): string {
  if (contextPath === '') return '';
  const wanted = contextPath.slice(1).split('/');
  const given = raw.replace(/^\/+/, '').split('/');
  const segments: string[] = [];
  const last = given.findIndex((segment) => {
    step(segments, segment);
    return segments.length === wanted.length && segments.every((each, index) => each === wanted[index]);
  });
  return `/${given.slice(0, last + 1).join('/')}`;
}

/** A decoded path, fit for a URL. */
export const encodePath = (path: string): string => encodeURI(path).replace(/[;?#]/g, encodeURIComponent);

export function formatUrl(scheme: string, host: string, port: number, uri: string): string {
  return `${scheme}://${host}${port === (scheme === 'https' ? 443 : 80) ? '' : `:${port}`}${uri}`;
}
