import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Interface } from '../../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { OAuth2AuthorizationRequest } from '../../core/endpoint/OAuth2AuthorizationRequest.js';

/** Keeps an authorization request while the browser is at the provider. It must be tied to that browser, and found by `state`. */
@Interface({ methods: ['loadAuthorizationRequest', 'saveAuthorizationRequest', 'removeAuthorizationRequest'], byShape: true })
export abstract class AuthorizationRequestRepository<T extends OAuth2AuthorizationRequest = OAuth2AuthorizationRequest> {
  abstract loadAuthorizationRequest(request: HttpServletRequest): Awaitable<T | null>;

  abstract saveAuthorizationRequest(
    authorizationRequest: T | null,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Awaitable<void>;

  /** Gives what it removed. */
  abstract removeAuthorizationRequest(request: HttpServletRequest, response: HttpServletResponse): Awaitable<T | null>;
}
