import type { Lambda } from '../../../../../lang/Functions.js';
import type { Authentication } from '../../../../core/Authentication.js';
import type { OAuth2AccessTokenResponse } from '../../../core/endpoint/OAuth2AccessTokenResponse.js';
import { OidcParameterNames } from '../../../core/oidc/endpoint/OidcParameterNames.js';
import type { OidcUser } from '../../../core/oidc/user/OidcUser.js';
import { sha256Url } from '../../../jwt/internal/confirmation.js';
import { JwtDecoderFactory } from '../../../jwt/JwtDecoderFactory.js';
import { type CodeClient, LoginProvider, asksForOpenId } from '../../authentication/internal/LoginProvider.js';
import type { OAuth2LoginAuthenticationToken } from '../../authentication/OAuth2LoginAuthenticationToken.js';
import { loginFailure } from '../../internal/failures.js';
import type { ClientRegistration } from '../../registration/ClientRegistration.js';
import { userFrom } from '../../userinfo/internal/users.js';
import { OAuth2UserService } from '../../userinfo/OAuth2UserService.js';
import { idTokenOf } from '../internal/idTokens.js';
import { OidcUserRequest } from '../userinfo/OidcUserRequest.js';
import { OidcIdTokenDecoderFactory } from './OidcIdTokenDecoderFactory.js';

/** Logs in by OpenID Connect: verifies the ID token and its nonce, and loads the user. It takes logins with the scope `openid`. */
export class OidcAuthorizationCodeAuthenticationProvider extends LoginProvider {
  readonly #users: OAuth2UserService<OidcUserRequest, OidcUser>;
  #decoders: JwtDecoderFactory<ClientRegistration> = new OidcIdTokenDecoderFactory();

  constructor(
    accessTokenResponseClient: CodeClient,
    userService: Lambda<OAuth2UserService<OidcUserRequest, OidcUser>, 'loadUser'>,
  ) {
    super(accessTokenResponseClient);
    this.#users = OAuth2UserService.of(userService);
  }

  async authenticate(authentication: Authentication): Promise<Authentication | null> {
    const attempt = authentication as OAuth2LoginAuthenticationToken;
    return asksForOpenId(attempt) ? this.logIn(attempt, (tokens) => this.#loadUser(attempt, tokens)) : null;
  }

  setJwtDecoderFactory(jwtDecoderFactory: Lambda<JwtDecoderFactory<ClientRegistration>, 'createDecoder'>): void {
    this.#decoders = JwtDecoderFactory.of(jwtDecoderFactory);
  }

  async #loadUser(attempt: OAuth2LoginAuthenticationToken, tokens: OAuth2AccessTokenResponse): Promise<OidcUser> {
    const registration = attempt.getClientRegistration();
    const idToken = await idTokenOf(tokens, registration, this.#decoders);
    const nonce = attempt.getAuthorizationExchange().getAuthorizationRequest().getAttribute<string>(OidcParameterNames.NONCE);
    if (nonce !== null && idToken.getNonce() !== sha256Url(nonce)) {
      throw loginFailure('invalid_nonce', 'The ID token was not issued for this login');
    }
    return userFrom(
      this.#users,
      new OidcUserRequest(registration, tokens.getAccessToken(), idToken, tokens.getAdditionalParameters()),
    );
  }
}
