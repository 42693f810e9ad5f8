import type { Cookie } from '../../../../servlet/http/Cookie.js';
import type { Expected } from '../../../Matchers.js';
import { absent, expecting, fail, present } from '../../../internal/expectations.js';
import type { ResultMatcher } from '../ResultMatcher.js';

/** Expectations of the cookies that the response sets. */
export class CookieResultMatchers {
  exists(name: string): ResultMatcher {
    return present(`The cookie ${name}`, (result) => result.getResponse().getCookie(name)?.getValue() ?? null);
  }

  doesNotExist(name: string): ResultMatcher {
    return absent(`The cookie ${name}`, (result) => result.getResponse().getCookie(name)?.getValue());
  }

  value(name: string, expected: Expected<string>): ResultMatcher {
    return partOf(name, 'value', expected, (found) => found.getValue());
  }

  maxAge(name: string, expected: Expected<number>): ResultMatcher {
    return partOf(name, 'Max-Age', expected, (found) => found.getMaxAge());
  }

  path(name: string, expected: Expected<string>): ResultMatcher {
    return this.attribute(name, 'Path', expected);
  }

  domain(name: string, expected: Expected<string>): ResultMatcher {
    return this.attribute(name, 'Domain', expected);
  }

  sameSite(name: string, expected: Expected<string>): ResultMatcher {
    return this.attribute(name, 'SameSite', expected);
  }

  secure(name: string, expected: boolean): ResultMatcher {
    return partOf(name, 'Secure flag', expected, (found) => found.getSecure());
  }

  httpOnly(name: string, expected: boolean): ResultMatcher {
    return partOf(name, 'HttpOnly flag', expected, (found) => found.isHttpOnly());
  }

  attribute(name: string, attribute: string, expected: Expected<string>): ResultMatcher {
    return partOf(name, attribute, expected, (found) => found.getAttribute(attribute));
  }
}

function partOf(name: string, part: string, expected: unknown, read: (found: Cookie) => unknown): ResultMatcher {
  return expecting(`The ${part} of the cookie ${name}`, expected, (result) =>
    read(result.getResponse().getCookie(name) ?? fail(`The cookie ${name}`, name, null, 'a value')),
  );
}
