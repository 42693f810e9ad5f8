import { ApplicationEvent } from '../../../../../../context/ApplicationEvent.js';
import type { Authentication } from '../../../../../core/Authentication.js';
import { required } from '../../../../../web/internal/required.js';
import type { OAuth2AccessTokenResponse } from '../../../../core/endpoint/OAuth2AccessTokenResponse.js';
import type { OidcUser } from '../../../../core/oidc/user/OidcUser.js';

/** A refresh brought a new ID token for the user who is logged in. `oauth2Login` then makes the new authentication current. */
export class OidcUserRefreshedEvent extends ApplicationEvent {
  readonly #oldUser: OidcUser;
  readonly #newUser: OidcUser;
  readonly #authentication: Authentication;

  constructor(
    accessTokenResponse: OAuth2AccessTokenResponse,
    oldOidcUser: OidcUser,
    newOidcUser: OidcUser,
    authentication: Authentication,
  ) {
    super(accessTokenResponse);
    this.#oldUser = required(oldOidcUser, 'OidcUser');
    this.#newUser = required(newOidcUser, 'OidcUser');
    this.#authentication = required(authentication, 'Authentication');
  }

  getAccessTokenResponse(): OAuth2AccessTokenResponse {
    return this.getSource() as OAuth2AccessTokenResponse;
  }

  getOldOidcUser(): OidcUser {
    return this.#oldUser;
  }

  getNewOidcUser(): OidcUser {
    return this.#newUser;
  }

  getAuthentication(): Authentication {
    return this.#authentication;
  }
}
