import type { Awaitable } from '../../../../lang/Awaitable.js';
import { Interface } from '../../../../lang/internal/interfaces.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import type { Authentication } from '../../../core/Authentication.js';
import type { OAuth2AuthorizedClient } from '../OAuth2AuthorizedClient.js';

/** Keeps authorized clients between requests. */
@Interface({ methods: ['loadAuthorizedClient', 'saveAuthorizedClient', 'removeAuthorizedClient'] })
export abstract class OAuth2AuthorizedClientRepository {
  abstract loadAuthorizedClient(
    clientRegistrationId: string,
    principal: Authentication | null,
    request: HttpServletRequest,
  ): Awaitable<OAuth2AuthorizedClient | null>;

  abstract saveAuthorizedClient(
    authorizedClient: OAuth2AuthorizedClient,
    principal: Authentication | null,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Awaitable<void>;

  abstract removeAuthorizedClient(
    clientRegistrationId: string,
    principal: Authentication | null,
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Awaitable<void>;
}
