import type { Awaitable } from '../../../lang/Awaitable.js';
import type { Lambda } from '../../../lang/Functions.js';
import { Interface, adapt } from '../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../core/Authentication.js';

/**
 * Answers a request that has logged in.
 *
 * AuthenticationFilter continues the chain afterwards, unless the method declares Java's four parameters
 * `(request, response, chain, authentication)`: it is then given the chain, and decides for itself.
 */
@Interface({ methods: ['onAuthenticationSuccess'] })
export abstract class AuthenticationSuccessHandler {
  abstract onAuthenticationSuccess(
    request: HttpServletRequest,
    response: HttpServletResponse,
    authentication: Authentication,
  ): Awaitable<void>;

  /** Makes one from a function. */
  static of(implementation: Lambda<AuthenticationSuccessHandler, 'onAuthenticationSuccess'>): AuthenticationSuccessHandler {
    return adapt(AuthenticationSuccessHandler, 'onAuthenticationSuccess', implementation);
  }
}
