import { required } from '../../../../web/internal/required.js';
import type { OidcUserInfo } from '../../../core/oidc/OidcUserInfo.js';
import type { OAuth2User } from '../../../core/user/OAuth2User.js';
import type { OidcUserRequest } from './OidcUserRequest.js';

/** All that is known of a user. The last two are null if the user-info endpoint was not asked. */
export class OidcUserSource {
  readonly #request: OidcUserRequest;
  readonly #userInfo: OidcUserInfo | null;
  readonly #oauth2User: OAuth2User | null;

  constructor(userRequest: OidcUserRequest, userInfo: OidcUserInfo | null = null, oauth2User: OAuth2User | null = null) {
    this.#request = required(userRequest, 'OidcUserRequest');
    this.#userInfo = userInfo;
    this.#oauth2User = oauth2User;
  }

  getUserRequest(): OidcUserRequest {
    return this.#request;
  }

  getUserInfo(): OidcUserInfo | null {
    return this.#userInfo;
  }

  getOauth2User(): OAuth2User | null {
    return this.#oauth2User;
  }
}
