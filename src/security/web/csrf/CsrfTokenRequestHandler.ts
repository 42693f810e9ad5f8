import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda, Supplier } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { CsrfToken } from './CsrfToken.js';
import { CsrfTokenRequestResolver } from './CsrfTokenRequestResolver.js';

/** Offers the CSRF token to the application, and finds the one that a request carries. */
@Interface({ methods: ['handle'], extends: [CsrfTokenRequestResolver] })
export abstract class CsrfTokenRequestHandler {
  /** Calling the supplier loads the token, or makes and saves one. */
  abstract handle(request: HttpServletRequest, response: HttpServletResponse, csrfToken: Supplier<CsrfToken>): Awaitable<void>;
  /** By default the token's header, or else its parameter. */
  resolveCsrfTokenValue?(request: HttpServletRequest, csrfToken: CsrfToken): Awaitable<string | null>;

  /** Makes one from a function. */
  static of(implementation: Lambda<CsrfTokenRequestHandler, 'handle'>): CsrfTokenRequestHandler {
    return adapt(CsrfTokenRequestHandler, 'handle', implementation);
  }
}
