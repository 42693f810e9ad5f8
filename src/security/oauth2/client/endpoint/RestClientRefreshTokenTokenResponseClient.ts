import { OAuth2AccessTokenResponse } from '../../core/endpoint/OAuth2AccessTokenResponse.js';
import { AbstractRestClientOAuth2AccessTokenResponseClient } from './AbstractRestClientOAuth2AccessTokenResponseClient.js';
import type { OAuth2RefreshTokenGrantRequest } from './OAuth2RefreshTokenGrantRequest.js';

/** Refreshes an access token. The scopes and the refresh token stay as they were, unless the provider names others. */
export class RestClientRefreshTokenTokenResponseClient extends AbstractRestClientOAuth2AccessTokenResponseClient<OAuth2RefreshTokenGrantRequest> {
  override async getTokenResponse(grantRequest: OAuth2RefreshTokenGrantRequest): Promise<OAuth2AccessTokenResponse> {
    const response = await super.getTokenResponse(grantRequest);
    const scopes = response.getAccessToken().getScopes();
    return OAuth2AccessTokenResponse.withResponse(response)
      .scopes(scopes.size > 0 ? scopes : grantRequest.getAccessToken().getScopes())
      .refreshToken((response.getRefreshToken() ?? grantRequest.getRefreshToken()).getTokenValue())
      .build();
  }

  /** @internal */
  protected parametersOf(grantRequest: OAuth2RefreshTokenGrantRequest): Record<string, string | null> {
    return { refresh_token: grantRequest.getRefreshToken().getTokenValue(), scope: [...grantRequest.getScopes()].join(' ') };
  }
}
