import { PkceParameterNames } from '../../core/endpoint/PkceParameterNames.js';
import { AbstractRestClientOAuth2AccessTokenResponseClient } from './AbstractRestClientOAuth2AccessTokenResponseClient.js';
import type { OAuth2AuthorizationCodeGrantRequest } from './OAuth2AuthorizationCodeGrantRequest.js';

/** Redeems an authorization code, with its PKCE verifier. */
export class RestClientAuthorizationCodeTokenResponseClient extends AbstractRestClientOAuth2AccessTokenResponseClient<OAuth2AuthorizationCodeGrantRequest> {
  /** @internal */
  protected parametersOf(grantRequest: OAuth2AuthorizationCodeGrantRequest): Record<string, string | null> {
    const exchange = grantRequest.getAuthorizationExchange();
    const request = exchange.getAuthorizationRequest();
    return {
      code: exchange.getAuthorizationResponse().getCode(),
      redirect_uri: request.getRedirectUri(),
      code_verifier: request.getAttribute<string>(PkceParameterNames.CODE_VERIFIER),
    };
  }
}
