import { Assert } from '../../../lang/Assert.js';
import { lowerAscii } from '../../../lang/internal/ascii.js';
import { decodeText, encodeText } from '../../../lang/internal/charsets.js';

/** The parts of a URI, as they were written. */
export interface UriParts {
  scheme: string | null;
  userInfo: string | null;
  host: string | null;
  port: string | null;
  path: string;
  query: string | null;
  fragment: string | null;
}

const SCHEME = /^([a-z][a-z0-9+.-]*):/i;
const HOST_AND_PORT = /^(\[[0-9a-z:.%]*\]|[\w.~!$&'()*+,;=%{}-]*)(?::(\d*|\{[^{}]*\}))?$/i;

/** The text before the first `mark`, and what follows it (null without one). */
export function cut(text: string, mark: string): [string, string | null] {
  const at = text.indexOf(mark);
  return at < 0 ? [text, null] : [text.slice(0, at), text.slice(at + mark.length)];
}

/** Splits as RFC 3986 does, without normalising as URL would. `{name}` may stand anywhere. A bad authority is refused. */
export function splitUri(uri: string): UriParts {
  const [beforeFragment, fragment] = cut(uri, '#');
  const [beforeQuery, query] = cut(beforeFragment, '?');
  const scheme = SCHEME.exec(beforeQuery)?.[1] ?? null;
  const rest = beforeQuery.slice(scheme === null ? 0 : scheme.length + 1);
  const parts: UriParts = {
    scheme: scheme && lowerAscii(scheme),
    userInfo: null,
    host: null,
    port: null,
    path: rest,
    query,
    fragment,
  };
  if (!rest.startsWith('//')) return parts;
  const [authority, path] = cut(rest.slice(2), '/');
  const at = authority.indexOf('@');
  const userInfo = at < 0 ? null : authority.slice(0, at);
  const match = HOST_AND_PORT.exec(authority.slice(at + 1));
  // A browser ends the authority at a backslash, so it would see another host than we do.
  Assert.isTrue(match !== null && !/[\\[\]\s]/.test(userInfo ?? ''), 'The host or port of the URI is malformed');
  return { ...parts, userInfo, host: match[1] || null, port: match[2] || null, path: path === null ? '' : `/${path}` };
}

export function defaultPortOf(scheme: string | null): number {
  if (scheme === 'http' || scheme === 'ws') return 80;
  return scheme === 'https' || scheme === 'wss' ? 443 : -1;
}

/** Escapes the bytes of whatever `unsafe`, a global pattern, matches. */
export function percentEncode(text: string, unsafe: RegExp, charset: string): string {
  return text.replace(unsafe, (run) => encodeText(run, charset).toString('hex').toUpperCase().replace(/../g, '%$&'));
}

/** What RFC 3986 does not allow in each part of a URI. */
export const UNSAFE = {
  anywhere: /[^\w.~-]+/gu,
  userInfo: /[^\w.~!$&'()*+,;=:-]+/gu,
  host: /[^\w.~!$&'()*+,;=:[\]-]+/gu,
  path: /[^\w.~!$&'()*+,;=:@/-]+/gu,
  pathSegment: /[^\w.~!$&'()*+,;=:@-]+/gu,
  query: /[^\w.~!$&'()*+,;=:@/?-]+/gu,
  queryParam: /[^\w.~!$'()*+,;:@/?-]+/gu,
} as const;

/** Drops one trailing slash. */
export const trimSlash = (text: string): string => (text.endsWith('/') ? text.slice(0, -1) : text);

/** Decodes text that has one character for each byte. In one pass, since a form of megabytes comes here before any login. */
export function decodeEscapes(text: string, charset: string, plusIsSpace = false): string {
  Assert.isTrue(!/%(?![0-9a-f]{2})/i.test(text), 'A % is not followed by two hexadecimal digits');
  const bytes = Buffer.from(text, 'latin1');
  const digit = (code: number): number => (code & 15) + (code > 0x39 ? 9 : 0);
  let length = 0;
  for (let at = 0; at < bytes.length; at++) {
    const code = bytes[at] as number;
    if (code === 0x25) bytes[length++] = digit(bytes[++at] as number) * 16 + digit(bytes[++at] as number);
    else bytes[length++] = plusIsSpace && code === 0x2b ? 0x20 : code;
  }
  return decodeText(bytes.subarray(0, length), charset);
}
