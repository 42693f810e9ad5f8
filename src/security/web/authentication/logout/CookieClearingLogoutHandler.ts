import { Assert } from '../../../../lang/Assert.js';
import { Implements } from '../../../../lang/Implements.js';
import { Cookie } from '../../../../servlet/http/Cookie.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../../core/Authentication.js';
import { LogoutHandler } from './LogoutHandler.js';

/** Deletes cookies. A name stands for a cookie on the context path; for another path or a domain, pass a Cookie with max age 0. */
@Implements(LogoutHandler)
export class CookieClearingLogoutHandler implements LogoutHandler {
  readonly #cookies: readonly (string | Cookie)[];

  constructor(...cookiesToClear: (string | Cookie)[]) {
    Assert.noNullElements(cookiesToClear, 'A cookie to clear must be a name or a Cookie');
    for (const given of cookiesToClear) {
      const cookie = typeof given === 'string' ? expired(given) : given;
      Assert.isTrue(cookie.getMaxAge() === 0, `The cookie "${cookie.getName()}" would not be deleted. Call setMaxAge(0) on it.`);
    }
    this.#cookies = cookiesToClear;
  }

  logout(request: HttpServletRequest, response: HttpServletResponse, _authentication: Authentication | null): void {
    for (const cookie of this.#cookies) {
      response.addCookie(typeof cookie === 'string' ? expired(cookie, request.getContextPath(), request.isSecure()) : cookie);
    }
  }
}

function expired(name: string, contextPath = '', secure = false): Cookie {
  const cookie = new Cookie(name, null);
  cookie.setPath(contextPath || '/');
  cookie.setMaxAge(0);
  cookie.setSecure(secure);
  return cookie;
}
