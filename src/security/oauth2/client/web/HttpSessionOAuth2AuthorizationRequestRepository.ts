import { Assert } from '../../../../lang/Assert.js';
import { Implements } from '../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { OAuth2AuthorizationRequest } from '../../core/endpoint/OAuth2AuthorizationRequest.js';
import { OAuth2ParameterNames } from '../../core/endpoint/OAuth2ParameterNames.js';
import { hasState } from '../internal/failures.js';
import { AuthorizationRequestRepository } from './AuthorizationRequestRepository.js';

const ATTRIBUTE =
  'org.springframework.security.oauth2.client.web.HttpSessionOAuth2AuthorizationRequestRepository.AUTHORIZATION_REQUEST';

/** Keeps one authorization request in the session: starting another replaces it. */
@Implements(AuthorizationRequestRepository)
export class HttpSessionOAuth2AuthorizationRequestRepository implements AuthorizationRequestRepository {
  loadAuthorizationRequest(request: HttpServletRequest): OAuth2AuthorizationRequest | null {
    const kept = request.getSession(false)?.getAttribute<OAuth2AuthorizationRequest>(ATTRIBUTE);
    return kept && hasState(kept, request.getParameter(OAuth2ParameterNames.STATE)) ? kept : null;
  }

  /** Null removes the one that is kept. */
  saveAuthorizationRequest(
    authorizationRequest: OAuth2AuthorizationRequest | null,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): void {
    if (authorizationRequest === null) return void this.removeAuthorizationRequest(request, response);
    Assert.hasText(authorizationRequest.getState(), 'An authorization request needs a state, or its answer could be forged');
    request.getSession().setAttribute(ATTRIBUTE, authorizationRequest);
  }

  removeAuthorizationRequest(request: HttpServletRequest, _response: HttpServletResponse): OAuth2AuthorizationRequest | null {
    const kept = this.loadAuthorizationRequest(request);
    if (kept) request.getSession().removeAttribute(ATTRIBUTE);
    return kept;
  }
}
