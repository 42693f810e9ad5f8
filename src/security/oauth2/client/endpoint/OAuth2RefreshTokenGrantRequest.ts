import { required } from '../../../web/internal/required.js';
import { AuthorizationGrantType } from '../../core/AuthorizationGrantType.js';
import type { OAuth2AccessToken } from '../../core/OAuth2AccessToken.js';
import type { OAuth2RefreshToken } from '../../core/OAuth2RefreshToken.js';
import type { ClientRegistration } from '../registration/ClientRegistration.js';
import { AbstractOAuth2AuthorizationGrantRequest } from './AbstractOAuth2AuthorizationGrantRequest.js';

/** Asks for a new access token in return for a refresh token. Without scopes, it keeps those that it had. */
export class OAuth2RefreshTokenGrantRequest extends AbstractOAuth2AuthorizationGrantRequest {
  readonly #accessToken: OAuth2AccessToken;
  readonly #refreshToken: OAuth2RefreshToken;
  readonly #scopes: ReadonlySet<string>;

  constructor(
    clientRegistration: ClientRegistration,
    accessToken: OAuth2AccessToken,
    refreshToken: OAuth2RefreshToken,
    scopes: Iterable<string> | null = null,
  ) {
    super(AuthorizationGrantType.REFRESH_TOKEN, clientRegistration);
    this.#accessToken = required(accessToken, 'OAuth2AccessToken');
    this.#refreshToken = required(refreshToken, 'OAuth2RefreshToken');
    this.#scopes = new Set(scopes);
  }

  getAccessToken(): OAuth2AccessToken {
    return this.#accessToken;
  }

  getRefreshToken(): OAuth2RefreshToken {
    return this.#refreshToken;
  }

  getScopes(): ReadonlySet<string> {
    return this.#scopes;
  }
}
