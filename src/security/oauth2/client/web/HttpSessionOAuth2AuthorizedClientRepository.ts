import { Implements } from '../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../../core/Authentication.js';
import type { OAuth2AuthorizedClient } from '../OAuth2AuthorizedClient.js';
import { OAuth2AuthorizedClientRepository } from './OAuth2AuthorizedClientRepository.js';

const ATTRIBUTE = 'org.springframework.security.oauth2.client.web.HttpSessionOAuth2AuthorizedClientRepository.AUTHORIZED_CLIENTS';

const clientsOf = (request: HttpServletRequest): Map<string, OAuth2AuthorizedClient> =>
  new Map(request.getSession(false)?.getAttribute<Map<string, OAuth2AuthorizedClient>>(ATTRIBUTE));

/** Keeps authorized clients in the session, so they end with it and are shared by all processes that share sessions. */
@Implements(OAuth2AuthorizedClientRepository)
export class HttpSessionOAuth2AuthorizedClientRepository implements OAuth2AuthorizedClientRepository {
  loadAuthorizedClient(
    clientRegistrationId: string,
    _principal: Authentication | null,
    request: HttpServletRequest,
  ): OAuth2AuthorizedClient | null {
    return clientsOf(request).get(clientRegistrationId) ?? null;
  }

  saveAuthorizedClient(
    authorizedClient: OAuth2AuthorizedClient,
    _principal: Authentication | null,
    request: HttpServletRequest,
    _response: HttpServletResponse,
  ): void {
    const id = authorizedClient.getClientRegistration().getRegistrationId();
    request.getSession().setAttribute(ATTRIBUTE, clientsOf(request).set(id, authorizedClient));
  }

  removeAuthorizedClient(
    clientRegistrationId: string,
    _principal: Authentication | null,
    request: HttpServletRequest,
    _response: HttpServletResponse,
  ): void {
    const clients = clientsOf(request);
    if (!clients.delete(clientRegistrationId)) return;
    if (clients.size > 0) request.getSession().setAttribute(ATTRIBUTE, clients);
    else request.getSession().removeAttribute(ATTRIBUTE);
  }
}
