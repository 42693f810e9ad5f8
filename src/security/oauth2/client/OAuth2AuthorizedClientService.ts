import type { Awaitable } from '../../../lang/Awaitable.js';
import { Interface } from '../../../lang/internal/interfaces.js';
import type { Authentication } from '../../core/Authentication.js';
import type { OAuth2AuthorizedClient } from './OAuth2AuthorizedClient.js';

/** Keeps authorized clients for the whole application, by registration and user name. */
@Interface({ methods: ['loadAuthorizedClient', 'saveAuthorizedClient', 'removeAuthorizedClient'] })
export abstract class OAuth2AuthorizedClientService {
  abstract loadAuthorizedClient(clientRegistrationId: string, principalName: string): Awaitable<OAuth2AuthorizedClient | null>;

  abstract saveAuthorizedClient(authorizedClient: OAuth2AuthorizedClient, principal: Authentication): Awaitable<void>;

  abstract removeAuthorizedClient(clientRegistrationId: string, principalName: string): Awaitable<void>;
}
