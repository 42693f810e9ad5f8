import { required } from '../../../web/internal/required.js';
import { AuthorizationGrantType } from '../../core/AuthorizationGrantType.js';
import type { OAuth2AuthorizationExchange } from '../../core/endpoint/OAuth2AuthorizationExchange.js';
import type { ClientRegistration } from '../registration/ClientRegistration.js';
import { AbstractOAuth2AuthorizationGrantRequest } from './AbstractOAuth2AuthorizationGrantRequest.js';

/** Asks for tokens in return for an authorization code. */
export class OAuth2AuthorizationCodeGrantRequest extends AbstractOAuth2AuthorizationGrantRequest {
  readonly #exchange: OAuth2AuthorizationExchange;

  constructor(clientRegistration: ClientRegistration, authorizationExchange: OAuth2AuthorizationExchange) {
    super(AuthorizationGrantType.AUTHORIZATION_CODE, clientRegistration);
    this.#exchange = required(authorizationExchange, 'OAuth2AuthorizationExchange');
  }

  getAuthorizationExchange(): OAuth2AuthorizationExchange {
    return this.#exchange;
  }
}
