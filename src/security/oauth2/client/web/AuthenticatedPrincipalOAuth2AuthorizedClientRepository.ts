import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Implements } from '../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { AnonymousAuthenticationToken } from '../../../authentication/AnonymousAuthenticationToken.js';
import type { Authentication } from '../../../core/Authentication.js';
import { required } from '../../../web/internal/required.js';
import type { OAuth2AuthorizedClient } from '../OAuth2AuthorizedClient.js';
import type { OAuth2AuthorizedClientService } from '../OAuth2AuthorizedClientService.js';
import { HttpSessionOAuth2AuthorizedClientRepository } from './HttpSessionOAuth2AuthorizedClientRepository.js';
import { OAuth2AuthorizedClientRepository } from './OAuth2AuthorizedClientRepository.js';

const isLoggedIn = (principal: Authentication | null): principal is Authentication =>
  principal != null && principal.isAuthenticated() && !(principal instanceof AnonymousAuthenticationToken);

/** Keeps the clients of logged-in users in a service, and those of anyone else in their session. */
@Implements(OAuth2AuthorizedClientRepository)
export class AuthenticatedPrincipalOAuth2AuthorizedClientRepository implements OAuth2AuthorizedClientRepository {
  readonly #service: OAuth2AuthorizedClientService;
  #anonymous: OAuth2AuthorizedClientRepository = new HttpSessionOAuth2AuthorizedClientRepository();

  constructor(authorizedClientService: OAuth2AuthorizedClientService) {
    this.#service = required(authorizedClientService, 'OAuth2AuthorizedClientService');
  }

  setAnonymousAuthorizedClientRepository(repository: OAuth2AuthorizedClientRepository): void {
    this.#anonymous = required(repository, 'OAuth2AuthorizedClientRepository');
  }

  loadAuthorizedClient(
    clientRegistrationId: string,
    principal: Authentication | null,
    request: HttpServletRequest,
  ): Awaitable<OAuth2AuthorizedClient | null> {
    return isLoggedIn(principal)
      ? this.#service.loadAuthorizedClient(clientRegistrationId, principal.getName())
      : this.#anonymous.loadAuthorizedClient(clientRegistrationId, principal, request);
  }

  saveAuthorizedClient(
    authorizedClient: OAuth2AuthorizedClient,
    principal: Authentication | null,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Awaitable<void> {
    return isLoggedIn(principal)
      ? this.#service.saveAuthorizedClient(authorizedClient, principal)
      : this.#anonymous.saveAuthorizedClient(authorizedClient, principal, request, response);
  }

  removeAuthorizedClient(
    clientRegistrationId: string,
    principal: Authentication | null,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Awaitable<void> {
    return isLoggedIn(principal)
      ? this.#service.removeAuthorizedClient(clientRegistrationId, principal.getName())
      : this.#anonymous.removeAuthorizedClient(clientRegistrationId, principal, request, response);
  }
}
