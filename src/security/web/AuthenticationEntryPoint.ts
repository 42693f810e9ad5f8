import type { Awaitable } from '../../lang/Awaitable.js';
import type { Lambda } from '../../lang/Functions.js';
import { Interface, adapt } from '../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../servlet/http/HttpServletResponse.js';
import type { AuthenticationException } from '../core/AuthenticationException.js';

/** Asks the client to authenticate: by a redirect to a login page, say, or by a challenge. */
@Interface({ methods: ['commence'] })
export abstract class AuthenticationEntryPoint {
  abstract commence(
    request: HttpServletRequest,
    response: HttpServletResponse,
    authException: AuthenticationException,
  ): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<AuthenticationEntryPoint, 'commence'>): AuthenticationEntryPoint {
    return adapt(AuthenticationEntryPoint, 'commence', implementation);
  }
}
