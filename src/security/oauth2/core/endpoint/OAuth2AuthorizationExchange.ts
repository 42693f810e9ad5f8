import { required } from '../../../web/internal/required.js';
import type { OAuth2AuthorizationRequest } from './OAuth2AuthorizationRequest.js';
import type { OAuth2AuthorizationResponse } from './OAuth2AuthorizationResponse.js';

/** An authorization request, and the provider's answer to it. */
export class OAuth2AuthorizationExchange {
  readonly #request: OAuth2AuthorizationRequest;
  readonly #response: OAuth2AuthorizationResponse;

  constructor(authorizationRequest: OAuth2AuthorizationRequest, authorizationResponse: OAuth2AuthorizationResponse) {
    this.#request = required(authorizationRequest, 'OAuth2AuthorizationRequest');
    this.#response = required(authorizationResponse, 'OAuth2AuthorizationResponse');
  }

  getAuthorizationRequest(): OAuth2AuthorizationRequest {
    return this.#request;
  }

  getAuthorizationResponse(): OAuth2AuthorizationResponse {
    return this.#response;
  }
}
