import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { CsrfToken } from './CsrfToken.js';

/** Finds the CSRF token that a request carries. */
@Interface({ methods: ['resolveCsrfTokenValue'] })
export abstract class CsrfTokenRequestResolver {
  /** In the form that `csrfToken` has, or null. */
  abstract resolveCsrfTokenValue(request: HttpServletRequest, csrfToken: CsrfToken): Awaitable<string | null>;

  /** Makes one from a function. */
  static of(implementation: Lambda<CsrfTokenRequestResolver, 'resolveCsrfTokenValue'>): CsrfTokenRequestResolver {
    return adapt(CsrfTokenRequestResolver, 'resolveCsrfTokenValue', implementation);
  }
}
