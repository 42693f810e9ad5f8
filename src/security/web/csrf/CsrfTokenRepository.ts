import type { Awaitable } from '../../../lang/Awaitable.js';
import { Interface } from '../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { CsrfToken } from './CsrfToken.js';
import type { DeferredCsrfToken } from './DeferredCsrfToken.js';

/** Keeps each client's CSRF token. */
@Interface({ methods: ['generateToken', 'saveToken', 'loadToken'], byShape: true })
export abstract class CsrfTokenRepository {
  /** Must answer at once, since `CsrfToken.getToken` does. */
  abstract generateToken(request: HttpServletRequest): CsrfToken;
  /** Null deletes the token. The response waits for a slow save. */
  abstract saveToken(token: CsrfToken | null, request: HttpServletRequest, response: HttpServletResponse): Awaitable<void>;
  abstract loadToken(request: HttpServletRequest): Awaitable<CsrfToken | null>;
  /** By default, calls `loadToken` at once, since it may be slow, and puts off making and saving a missing token. */
  loadDeferredToken?(request: HttpServletRequest, response: HttpServletResponse): Awaitable<DeferredCsrfToken>;
}
