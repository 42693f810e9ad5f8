import { Implements } from '../../../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../../../servlet/http/HttpServletResponse.js';
import type { AccessDeniedException } from '../../../../../access/AccessDeniedException.js';
import { AccessDeniedHandler } from '../../../../../web/access/AccessDeniedHandler.js';
import { AbstractOAuth2TokenAuthenticationToken } from '../../authentication/AbstractOAuth2TokenAuthenticationToken.js';
import { BearerTokenErrors } from '../../BearerTokenErrors.js';
import { parametersOfError, sendChallenge } from '../../internal/challenges.js';

/** Answers 403 with a bearer challenge, which says `insufficient_scope` to the holder of a token. */
@Implements(AccessDeniedHandler)
export class BearerTokenAccessDeniedHandler implements AccessDeniedHandler {
  #realmName: string | null = null;

  handle(request: HttpServletRequest, response: HttpServletResponse, _exception: AccessDeniedException): void {
    const byToken = request.getUserPrincipal() instanceof AbstractOAuth2TokenAuthenticationToken;
    const error = byToken ? BearerTokenErrors.insufficientScope('The token does not allow this request', null) : null;
    sendChallenge(response, 403, 'Bearer', { realm: this.#realmName, ...parametersOfError(error) });
  }

  /** By default the challenge names none. */
  setRealmName(realmName: string | null): void {
    this.#realmName = realmName;
  }
}
