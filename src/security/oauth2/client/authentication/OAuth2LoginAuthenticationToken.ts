import { Assert } from '../../../../lang/Assert.js';
import type { GrantedAuthority } from '../../../core/GrantedAuthority.js';
import type { OAuth2AuthorizationExchange } from '../../core/endpoint/OAuth2AuthorizationExchange.js';
import type { OAuth2AccessToken } from '../../core/OAuth2AccessToken.js';
import type { OAuth2RefreshToken } from '../../core/OAuth2RefreshToken.js';
import type { OAuth2User } from '../../core/user/OAuth2User.js';
import type { ClientRegistration } from '../registration/ClientRegistration.js';
import { ExchangeToken } from './internal/ExchangeToken.js';

/** A login under way: an authorization code, or the user and tokens that it gave. What is kept is an OAuth2AuthenticationToken. */
export class OAuth2LoginAuthenticationToken extends ExchangeToken {
  readonly #principal: OAuth2User | null;

  constructor(clientRegistration: ClientRegistration, authorizationExchange: OAuth2AuthorizationExchange);
  constructor(
    clientRegistration: ClientRegistration,
    authorizationExchange: OAuth2AuthorizationExchange,
    principal: OAuth2User,
    authorities: Iterable<GrantedAuthority> | null,
    accessToken: OAuth2AccessToken,
    refreshToken?: OAuth2RefreshToken | null,
  );
  constructor(
    registration: ClientRegistration,
    exchange: OAuth2AuthorizationExchange,
    principal: OAuth2User | null = null,
    authorities: Iterable<GrantedAuthority> | null = null,
    accessToken: OAuth2AccessToken | null = null,
    refreshToken: OAuth2RefreshToken | null = null,
  ) {
    super(registration, exchange, authorities, accessToken, refreshToken);
    Assert.isTrue((principal === null) === (accessToken === null), 'A finished login needs both a user and an access token');
    this.#principal = principal;
  }

  getPrincipal(): OAuth2User | null {
    return this.#principal;
  }

  getCredentials(): unknown {
    return '';
  }
}
