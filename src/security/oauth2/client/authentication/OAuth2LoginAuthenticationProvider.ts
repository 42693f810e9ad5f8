import type { Lambda } from '../../../../lang/Functions.js';
import type { Authentication } from '../../../core/Authentication.js';
import { FactorGrantedAuthority } from '../../../core/authority/FactorGrantedAuthority.js';
import { userFrom } from '../userinfo/internal/users.js';
import { OAuth2UserRequest } from '../userinfo/OAuth2UserRequest.js';
import { OAuth2UserService } from '../userinfo/OAuth2UserService.js';
import { type CodeClient, LoginProvider, asksForOpenId } from './internal/LoginProvider.js';
import type { OAuth2LoginAuthenticationToken } from './OAuth2LoginAuthenticationToken.js';

/** Logs in at a plain OAuth 2.0 provider, such as GitHub. It passes over a login that asked for the scope `openid`. */
export class OAuth2LoginAuthenticationProvider extends LoginProvider {
  readonly #users: OAuth2UserService;

  constructor(accessTokenResponseClient: CodeClient, userService: Lambda<OAuth2UserService, 'loadUser'>) {
    super(accessTokenResponseClient);
    this.#users = OAuth2UserService.of(userService);
  }

  async authenticate(authentication: Authentication): Promise<Authentication | null> {
    const attempt = authentication as OAuth2LoginAuthenticationToken;
    if (asksForOpenId(attempt)) return null;
    return this.logIn(
      attempt,
      (tokens) =>
        userFrom(
          this.#users,
          new OAuth2UserRequest(attempt.getClientRegistration(), tokens.getAccessToken(), tokens.getAdditionalParameters()),
        ),
      FactorGrantedAuthority.fromAuthority(FactorGrantedAuthority.AUTHORIZATION_CODE_AUTHORITY),
    );
  }
}
