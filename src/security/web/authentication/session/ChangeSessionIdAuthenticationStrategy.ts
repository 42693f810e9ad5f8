import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpSession } from '../../../../servlet/http/HttpSession.js';
import { AbstractSessionFixationProtectionStrategy } from './AbstractSessionFixationProtectionStrategy.js';

/** Keeps the session and changes its id. The default. */
export class ChangeSessionIdAuthenticationStrategy extends AbstractSessionFixationProtectionStrategy {
  protected override applySessionFixation(request: HttpServletRequest): HttpSession {
    request.changeSessionId();
    return request.getSession();
  }
}
