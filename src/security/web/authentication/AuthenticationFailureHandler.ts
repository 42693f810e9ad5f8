import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { AuthenticationException } from '../../core/AuthenticationException.js';

/** Answers a request whose login has failed. */
@Interface({ methods: ['onAuthenticationFailure'] })
export abstract class AuthenticationFailureHandler {
  abstract onAuthenticationFailure(
    request: HttpServletRequest,
    response: HttpServletResponse,
    exception: AuthenticationException,
  ): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<AuthenticationFailureHandler, 'onAuthenticationFailure'>): AuthenticationFailureHandler {
    return adapt(AuthenticationFailureHandler, 'onAuthenticationFailure', implementation);
  }
}
