import { Implements } from '../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../../core/Authentication.js';
import { SessionAuthenticationStrategy } from './SessionAuthenticationStrategy.js';

/** Leaves the session as it is. */
@Implements(SessionAuthenticationStrategy)
export class NullAuthenticatedSessionStrategy implements SessionAuthenticationStrategy {
  onAuthentication(_authentication: Authentication, _request: HttpServletRequest, _response: HttpServletResponse): void {}
}
