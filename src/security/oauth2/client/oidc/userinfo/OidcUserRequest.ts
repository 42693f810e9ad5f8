import type { MapLike } from '../../../../../lang/MapLike.js';
import { required } from '../../../../web/internal/required.js';
import type { OAuth2AccessToken } from '../../../core/OAuth2AccessToken.js';
import type { OidcIdToken } from '../../../core/oidc/OidcIdToken.js';
import type { ClientRegistration } from '../../registration/ClientRegistration.js';
import { OAuth2UserRequest } from '../../userinfo/OAuth2UserRequest.js';

/** What an OpenID Connect user service is given: also the ID token, already verified. */
export class OidcUserRequest extends OAuth2UserRequest {
  readonly #idToken: OidcIdToken;

  constructor(
    clientRegistration: ClientRegistration,
    accessToken: OAuth2AccessToken,
    idToken: OidcIdToken,
    additionalParameters: MapLike<unknown> | null = null,
  ) {
    super(clientRegistration, accessToken, additionalParameters);
    this.#idToken = required(idToken, 'OidcIdToken');
  }

  getIdToken(): OidcIdToken {
    return this.#idToken;
  }
}
