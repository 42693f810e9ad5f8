import type { Awaitable } from '../../../lang/Awaitable.js';
import { Interface } from '../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../core/Authentication.js';

/** Recognises a user who comes back without a session. */
@Interface({ methods: ['autoLogin', 'loginFail', 'loginSuccess'], byShape: true })
export abstract class RememberMeServices {
  /** The remembered user, or null. */
  abstract autoLogin(request: HttpServletRequest, response: HttpServletResponse): Awaitable<Authentication | null>;
  /** Told of a failed login, so that it can forget the user. */
  abstract loginFail(request: HttpServletRequest, response: HttpServletResponse): Awaitable<void>;
  /** Told of a login, so that it can remember the user if asked to. */
  abstract loginSuccess(
    request: HttpServletRequest,
    response: HttpServletResponse,
    successfulAuthentication: Authentication,
  ): Awaitable<void>;
}
