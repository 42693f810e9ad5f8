import { Assert } from '../../../lang/Assert.js';
import { required } from '../../web/internal/required.js';
import type { OAuth2AccessToken } from '../core/OAuth2AccessToken.js';
import type { OAuth2RefreshToken } from '../core/OAuth2RefreshToken.js';
import type { ClientRegistration } from './registration/ClientRegistration.js';

/** The tokens that a provider gave this application for one user. */
export class OAuth2AuthorizedClient {
  readonly #registration: ClientRegistration;
  readonly #principalName: string;
  readonly #accessToken: OAuth2AccessToken;
  readonly #refreshToken: OAuth2RefreshToken | null;

  constructor(
    clientRegistration: ClientRegistration,
    principalName: string,
    accessToken: OAuth2AccessToken,
    refreshToken: OAuth2RefreshToken | null = null,
  ) {
    Assert.hasText(principalName, "An authorized client needs its user's name");
    this.#registration = required(clientRegistration, 'ClientRegistration');
    this.#principalName = principalName;
    this.#accessToken = required(accessToken, 'OAuth2AccessToken');
    this.#refreshToken = refreshToken;
  }

  getClientRegistration(): ClientRegistration {
    return this.#registration;
  }

  getPrincipalName(): string {
    return this.#principalName;
  }

  getAccessToken(): OAuth2AccessToken {
    return this.#accessToken;
  }

  getRefreshToken(): OAuth2RefreshToken | null {
    return this.#refreshToken;
  }
}
