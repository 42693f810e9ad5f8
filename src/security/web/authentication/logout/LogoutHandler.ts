import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Interface, adapt } from '../../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../../core/Authentication.js';

/** One step of a logout, such as ending the session or evicting a cache entry. */
@Interface({ methods: ['logout'] })
export abstract class LogoutHandler {
  /** The authentication is null when nobody was logged in. */
  abstract logout(
    request: HttpServletRequest,
    response: HttpServletResponse,
    authentication: Authentication | null,
  ): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<LogoutHandler, 'logout'>): LogoutHandler {
    return adapt(LogoutHandler, 'logout', implementation);
  }
}
