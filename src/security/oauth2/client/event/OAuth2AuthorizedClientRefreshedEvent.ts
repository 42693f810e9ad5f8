import { ApplicationEvent } from '../../../../context/ApplicationEvent.js';
import { required } from '../../../web/internal/required.js';
import type { OAuth2AccessTokenResponse } from '../../core/endpoint/OAuth2AccessTokenResponse.js';
import type { OAuth2AuthorizedClient } from '../OAuth2AuthorizedClient.js';

/** A client's access token was refreshed. */
export class OAuth2AuthorizedClientRefreshedEvent extends ApplicationEvent {
  readonly #client: OAuth2AuthorizedClient;

  constructor(accessTokenResponse: OAuth2AccessTokenResponse, authorizedClient: OAuth2AuthorizedClient) {
    super(accessTokenResponse);
    this.#client = required(authorizedClient, 'OAuth2AuthorizedClient');
  }

  getAccessTokenResponse(): OAuth2AccessTokenResponse {
    return this.getSource() as OAuth2AccessTokenResponse;
  }

  getAuthorizedClient(): OAuth2AuthorizedClient {
    return this.#client;
  }
}
