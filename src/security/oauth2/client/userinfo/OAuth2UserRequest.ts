import { toMap } from '../../../../lang/internal/collections.js';
import type { MapLike } from '../../../../lang/MapLike.js';
import { required } from '../../../web/internal/required.js';
import type { OAuth2AccessToken } from '../../core/OAuth2AccessToken.js';
import type { ClientRegistration } from '../registration/ClientRegistration.js';

/** What a user service is given to find the user with. */
export class OAuth2UserRequest {
  readonly #registration: ClientRegistration;
  readonly #accessToken: OAuth2AccessToken;
  readonly #additionalParameters: ReadonlyMap<string, unknown>;

  constructor(
    clientRegistration: ClientRegistration,
    accessToken: OAuth2AccessToken,
    additionalParameters: MapLike<unknown> | null = null,
  ) {
    this.#registration = required(clientRegistration, 'ClientRegistration');
    this.#accessToken = required(accessToken, 'OAuth2AccessToken');
    this.#additionalParameters = toMap(additionalParameters ?? {});
  }

  getClientRegistration(): ClientRegistration {
    return this.#registration;
  }

  getAccessToken(): OAuth2AccessToken {
    return this.#accessToken;
  }

  /** The other fields of the token response. */
  getAdditionalParameters(): ReadonlyMap<string, unknown> {
    return this.#additionalParameters;
  }
}
