import { AbstractAuthenticationToken } from '../../../../authentication/AbstractAuthenticationToken.js';
import type { GrantedAuthority } from '../../../../core/GrantedAuthority.js';
import { required } from '../../../../web/internal/required.js';
import type { OAuth2AuthorizationExchange } from '../../../core/endpoint/OAuth2AuthorizationExchange.js';
import type { OAuth2AccessToken } from '../../../core/OAuth2AccessToken.js';
import type { OAuth2RefreshToken } from '../../../core/OAuth2RefreshToken.js';
import { OAuth2AuthorizedClient } from '../../OAuth2AuthorizedClient.js';
import type { ClientRegistration } from '../../registration/ClientRegistration.js';

/** The base of the tokens that carry an authorization exchange to a provider, and its tokens back. */
export abstract class ExchangeToken extends AbstractAuthenticationToken {
  readonly #registration: ClientRegistration;
  readonly #exchange: OAuth2AuthorizationExchange;
  readonly #accessToken: OAuth2AccessToken | null;
  readonly #refreshToken: OAuth2RefreshToken | null;

  /** @internal */
  constructor(
    registration: ClientRegistration,
    exchange: OAuth2AuthorizationExchange,
    authorities: Iterable<GrantedAuthority> | null,
    accessToken: OAuth2AccessToken | null,
    refreshToken: OAuth2RefreshToken | null,
  ) {
    super(authorities);
    this.#registration = required(registration, 'ClientRegistration');
    this.#exchange = required(exchange, 'OAuth2AuthorizationExchange');
    this.#accessToken = accessToken;
    this.#refreshToken = refreshToken;
    super.setAuthenticated(accessToken !== null);
  }

  getClientRegistration(): ClientRegistration {
    return this.#registration;
  }

  getAuthorizationExchange(): OAuth2AuthorizationExchange {
    return this.#exchange;
  }

  /** Null until the code is redeemed. */
  getAccessToken(): OAuth2AccessToken | null {
    return this.#accessToken;
  }

  getRefreshToken(): OAuth2RefreshToken | null {
    return this.#refreshToken;
  }
}

/** What is to be kept of a redeemed code. */
export function authorizedClientOf(result: ExchangeToken, principalName: string): OAuth2AuthorizedClient {
  const accessToken = required(result.getAccessToken(), 'OAuth2AccessToken');
  return new OAuth2AuthorizedClient(result.getClientRegistration(), principalName, accessToken, result.getRefreshToken());
}
