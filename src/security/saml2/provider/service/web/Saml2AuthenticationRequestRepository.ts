import type { Awaitable } from '../../../../../lang/Awaitable.js';
import { Interface } from '../../../../../lang/internal/interfaces.js';
import type { AbstractSaml2AuthenticationRequest } from '../authentication/AbstractSaml2AuthenticationRequest.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../../servlet/http/HttpServletResponse.js';

/** Keeps a browser's AuthnRequest until its answer comes. */
@Interface({ methods: ['loadAuthenticationRequest', 'saveAuthenticationRequest', 'removeAuthenticationRequest'], byShape: true })
export abstract class Saml2AuthenticationRequestRepository<
  T extends AbstractSaml2AuthenticationRequest = AbstractSaml2AuthenticationRequest,
> {
  abstract loadAuthenticationRequest(request: HttpServletRequest): Awaitable<T | null>;

  abstract saveAuthenticationRequest(
    authenticationRequest: T | null,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Awaitable<void>;

  abstract removeAuthenticationRequest(request: HttpServletRequest, response: HttpServletResponse): Awaitable<T | null>;
}
