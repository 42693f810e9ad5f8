import { IllegalArgumentException } from '../../../../lang/Exceptions.js';
import type { Cookie } from '../../../../servlet/http/Cookie.js';
import { HttpServletResponseWrapper } from '../../../../servlet/http/HttpServletResponseWrapper.js';
import { keyOf } from '../../../../servlet/internal/headerKey.js';

// A profile shows two searches to be faster than one regular expression.
function requireOneLine(what: string, given: string | null): void {
  const text = typeof given === 'string' ? given : String(given);
  if (text.includes('\n') || text.includes('\r'))
    throw new IllegalArgumentException(`${what} must not contain CR or LF. Encode it first.`);
}

function requireOneLineEach(name: string, value: string | null): void {
  // A name that has a key is a token, which has no line break.
  if (keyOf(name) === null) requireOneLine('A response header', name);
  requireOneLine('A response header', value);
}

/** Refuses line breaks in anything that becomes a header, whichever response lies beneath. */
export class FirewalledResponse extends HttpServletResponseWrapper {
  override sendRedirect(location: string, clearBuffer?: boolean): void;
  override sendRedirect(location: string, status: number, clearBuffer?: boolean): void;
  override sendRedirect(...given: [string, (number | boolean)?, boolean?]): void {
    requireOneLine('The location of a redirect', given[0]);
    super.sendRedirect(...(given as [string, number, boolean?]));
  }

  override setHeader(name: string, value: string | null): void {
    requireOneLineEach(name, value);
    super.setHeader(name, value);
  }

  override addHeader(name: string, value: string | null): void {
    requireOneLineEach(name, value);
    super.addHeader(name, value);
  }

  override addCookie(cookie: Cookie): void {
    for (const text of [cookie.getName(), cookie.getValue(), cookie.getPath(), cookie.getDomain()])
      requireOneLine('A cookie', text);
    super.addCookie(cookie);
  }
}
