import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Interface, adapt } from '../../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../../core/Authentication.js';

/** Answers a request once its logout handlers have run. */
@Interface({ methods: ['onLogoutSuccess'] })
export abstract class LogoutSuccessHandler {
  /** The authentication is null when nobody was logged in. */
  abstract onLogoutSuccess(
    request: HttpServletRequest,
    response: HttpServletResponse,
    authentication: Authentication | null,
  ): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<LogoutSuccessHandler, 'onLogoutSuccess'>): LogoutSuccessHandler {
    return adapt(LogoutSuccessHandler, 'onLogoutSuccess', implementation);
  }
}
