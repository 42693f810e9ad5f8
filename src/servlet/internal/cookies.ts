// Cookies on the wire (RFC 6265). Headers hold one character for each byte, and a value's bytes are UTF-8.
import { Assert } from '../../lang/Assert.js';
import { lowerAscii } from '../../lang/internal/ascii.js';
import { Cookie } from '../http/Cookie.js';
import { formatHttpDate } from './httpDates.js';

const PAIR = /[ \t]*([!#$%&'*+.^_`|~\w-]+)(?:[ \t]*=(?:[ \t]*("[^\0- ",;\\\x7f]*"?|[^\0- ",;\\\x7f]+))?)?[ \t]*(?:;|$)/y;
const VALUE = /^("?)[^\0- ",;\\\x7f]*\1$/;
const LABEL = /^[a-z0-9](?:[a-z0-9-]*[a-z0-9])?$/i;
const ATTRIBUTE_VALUE = /^[ -:<-~]*$/;
const NOT_ASCII = /[\x80-\uffff]/;
const FIRST_ATTRIBUTES = ['domain', 'path', 'secure', 'httponly', 'samesite'];

/** Calls `visit` for each well-formed pair of a Cookie header, and skips the others. A value keeps its quotes. */
export function scanCookies(header: string, visit: (name: string, value: string) => void): void {
  for (let at = 0; at < header.length;) {
    PAIR.lastIndex = at;
    const pair = PAIR.exec(header);
    at = pair ? PAIR.lastIndex : header.indexOf(';', at) + 1 || header.length;
    if (pair) visit(pair[1] as string, pair[2] ?? '');
  }
}

export function parseCookieHeader(header: string): Cookie[] {
  const cookies: Cookie[] = [];
  scanCookies(header, (name, value) => cookies.push(new Cookie(name, fromBytes(value))));
  return cookies;
}

/** The value of a Set-Cookie header. A character that would change its meaning is an IllegalArgumentException. */
export function formatSetCookie(cookie: Cookie): string {
  const name = cookie.getName();
  const value = cookie.getValue();
  Assert.isTrue(
    VALUE.test(value),
    () => `The value of cookie ${name} has a space, comma, semicolon, quote, backslash or control character. Encode it first.`,
  );
  const labels = cookie.getDomain() ? cookie.getDomain()?.split('.') : undefined;
  Assert.isTrue(
    labels?.every((label) => LABEL.test(label)) ?? true,
    () => `The domain of cookie ${name} must be a host name, with no leading dot`,
  );
  let header = `${name}=${NOT_ASCII.test(value) ? Buffer.from(value).toString('latin1') : value}`;
  const maxAge = cookie.getMaxAge();
  if (maxAge >= 0) header += `; Max-Age=${maxAge}; Expires=${formatHttpDate(maxAge === 0 ? 10_000 : Date.now() + maxAge * 1000)}`;
  for (const [attribute, text] of [...cookie.getAttributes()].sort(([a], [b]) => rankOf(a) - rankOf(b))) {
    const key = lowerAscii(attribute);
    if (key === 'max-age' || (text === '' && (key === 'domain' || key === 'path'))) continue;
    if (key === 'partitioned' && text === 'false') continue;
    Assert.isTrue(
      ATTRIBUTE_VALUE.test(text),
      () => `The ${attribute} of cookie ${name} must be printable ASCII with no semicolon`,
    );
    header += text === '' || key === 'partitioned' ? `; ${attribute}` : `; ${attribute}=${text}`;
  }
  return header;
}

/** The cookie that a Set-Cookie header describes. */
export function parseSetCookie(header: string): Cookie {
  const [[name, value], ...attributes] = header.split(';').map(splitPair) as [[string, string], ...[string, string][]];
  const cookie = new Cookie(name, fromBytes(value));
  for (const [attribute, text] of attributes) if (attribute !== '') cookie.setAttribute(attribute, text);
  // The formatter derives Expires from Max-Age.
  if (cookie.getMaxAge() >= 0) cookie.setAttribute('Expires', null);
  return cookie;
}

function splitPair(pair: string): [string, string] {
  const equals = pair.indexOf('=');
  return equals < 0 ? [pair.trim(), ''] : [pair.slice(0, equals).trim(), pair.slice(equals + 1).replace(/^ +/, '')];
}

function fromBytes(value: string): string {
  return NOT_ASCII.test(value) && !/[\u0100-\uffff]/.test(value) ? Buffer.from(value, 'latin1').toString() : value;
}

function rankOf(attribute: string): number {
  return FIRST_ATTRIBUTES.indexOf(lowerAscii(attribute)) + 1 || FIRST_ATTRIBUTES.length + 1;
}
