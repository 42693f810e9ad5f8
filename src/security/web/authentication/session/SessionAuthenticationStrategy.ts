import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../lang/Functions.js';
import { Interface, adapt } from '../../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../../core/Authentication.js';

/** What a login does to the session: change its id, count it, or refuse it with a SessionAuthenticationException. */
@Interface({ methods: ['onAuthentication'], byShape: true })
export abstract class SessionAuthenticationStrategy {
  abstract onAuthentication(
    authentication: Authentication,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<SessionAuthenticationStrategy, 'onAuthentication'>): SessionAuthenticationStrategy {
    return adapt(SessionAuthenticationStrategy, 'onAuthentication', implementation);
  }
}
