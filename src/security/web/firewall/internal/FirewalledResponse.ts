import { IllegalArgumentException } from '../../../../lang/Exceptions.js';
import type { Cookie } from '../../../../servlet/http/Cookie.js';
import { HttpServletResponseWrapper } from '../../../../servlet/http/HttpServletResponseWrapper.js';

function requireOneLine(what: string, ...texts: (string | null)[]): void {
  for (const text of texts) {
    if (text != null && /[\r\n]/.test(text))
      throw new IllegalArgumentException(`${what} must not contain CR or LF. Encode it first.`);
  }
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
    requireOneLine('A response header', name, value);
    super.setHeader(name, value);
  }

  override addHeader(name: string, value: string | null): void {
    requireOneLine('A response header', name, value);
    super.addHeader(name, value);
  }

  override addCookie(cookie: Cookie): void {
    requireOneLine('A cookie', cookie.getName(), cookie.getValue(), cookie.getPath(), cookie.getDomain());
    super.addCookie(cookie);
  }
}
