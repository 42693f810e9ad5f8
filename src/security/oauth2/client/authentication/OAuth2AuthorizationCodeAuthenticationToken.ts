import { toMap } from '../../../../lang/internal/collections.js';
import type { MapLike } from '../../../../lang/MapLike.js';
import type { OAuth2AuthorizationExchange } from '../../core/endpoint/OAuth2AuthorizationExchange.js';
import type { OAuth2AccessToken } from '../../core/OAuth2AccessToken.js';
import type { OAuth2RefreshToken } from '../../core/OAuth2RefreshToken.js';
import type { ClientRegistration } from '../registration/ClientRegistration.js';
import { ExchangeToken } from './internal/ExchangeToken.js';

/** An authorization code to be redeemed, or the tokens that it gave. It stands for the client, not for a user. */
export class OAuth2AuthorizationCodeAuthenticationToken extends ExchangeToken {
  readonly #additionalParameters: ReadonlyMap<string, unknown>;

  constructor(
    clientRegistration: ClientRegistration,
    authorizationExchange: OAuth2AuthorizationExchange,
    accessToken: OAuth2AccessToken | null = null,
    refreshToken: OAuth2RefreshToken | null = null,
    additionalParameters: MapLike<unknown> = {},
  ) {
    super(clientRegistration, authorizationExchange, null, accessToken, refreshToken);
    this.#additionalParameters = toMap(additionalParameters);
  }

  /** The client's id. */
  getPrincipal(): unknown {
    return this.getClientRegistration().getClientId();
  }

  /** The access token, or else the code. */
  getCredentials(): unknown {
    return this.getAccessToken()?.getTokenValue() ?? this.getAuthorizationExchange().getAuthorizationResponse().getCode();
  }

  getAdditionalParameters(): ReadonlyMap<string, unknown> {
    return this.#additionalParameters;
  }
}
