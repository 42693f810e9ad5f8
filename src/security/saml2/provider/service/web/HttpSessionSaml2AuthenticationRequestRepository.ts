import { Implements } from '../../../../../lang/Implements.js';
import type { AbstractSaml2AuthenticationRequest } from '../authentication/AbstractSaml2AuthenticationRequest.js';
import { Saml2AuthenticationRequestRepository } from './Saml2AuthenticationRequestRepository.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../../servlet/http/HttpServletResponse.js';

const ATTRIBUTE =
  'org.springframework.security.saml2.provider.service.web.HttpSessionSaml2AuthenticationRequestRepository.SAML2_AUTHN_REQUEST';

/** Keeps the latest request in the session. */
@Implements(Saml2AuthenticationRequestRepository)
export class HttpSessionSaml2AuthenticationRequestRepository implements Saml2AuthenticationRequestRepository {
  loadAuthenticationRequest(request: HttpServletRequest): AbstractSaml2AuthenticationRequest | null {
    return request.getSession(false)?.getAttribute<AbstractSaml2AuthenticationRequest>(ATTRIBUTE) ?? null;
  }

  saveAuthenticationRequest(
    authenticationRequest: AbstractSaml2AuthenticationRequest | null,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): void {
    if (authenticationRequest === null) this.removeAuthenticationRequest(request, response);
    else request.getSession().setAttribute(ATTRIBUTE, authenticationRequest);
  }

  removeAuthenticationRequest(
    request: HttpServletRequest,
    _response: HttpServletResponse,
  ): AbstractSaml2AuthenticationRequest | null {
    const stored = this.loadAuthenticationRequest(request);
    if (stored) request.getSession().removeAttribute(ATTRIBUTE);
    return stored;
  }
}
