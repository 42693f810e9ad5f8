import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Implements } from '../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../../core/Authentication.js';
import type { SessionRegistry } from '../../../core/session/SessionRegistry.js';
import { SessionAuthenticationStrategy } from './SessionAuthenticationStrategy.js';

/** Enters the session in a SessionRegistry, creating one if need be. It goes after the strategy that changes the id. */
@Implements(SessionAuthenticationStrategy)
export class RegisterSessionAuthenticationStrategy implements SessionAuthenticationStrategy {
  readonly #registry: SessionRegistry;

  constructor(sessionRegistry: SessionRegistry) {
    Assert.notNull(sessionRegistry, 'RegisterSessionAuthenticationStrategy needs a SessionRegistry');
    this.#registry = sessionRegistry;
  }

  onAuthentication(authentication: Authentication, request: HttpServletRequest, _response: HttpServletResponse): Awaitable<void> {
    return this.#registry.registerNewSession(request.getSession().getId(), authentication.getPrincipal());
  }
}
