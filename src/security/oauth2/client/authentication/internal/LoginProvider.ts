import type { Class } from '../../../../../lang/Class.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { Implements } from '../../../../../lang/Implements.js';
import { isAssignable } from '../../../../../lang/internal/interfaces.js';
import { AuthenticationProvider } from '../../../../authentication/AuthenticationProvider.js';
import type { Authentication } from '../../../../core/Authentication.js';
import { GrantedAuthoritiesMapper } from '../../../../core/authority/mapping/GrantedAuthoritiesMapper.js';
import type { GrantedAuthority } from '../../../../core/GrantedAuthority.js';
import type { OAuth2AccessTokenResponse } from '../../../core/endpoint/OAuth2AccessTokenResponse.js';
import { OidcScopes } from '../../../core/oidc/OidcScopes.js';
import type { OAuth2User } from '../../../core/user/OAuth2User.js';
import { OAuth2AccessTokenResponseClient } from '../../endpoint/OAuth2AccessTokenResponseClient.js';
import type { OAuth2AuthorizationCodeGrantRequest } from '../../endpoint/OAuth2AuthorizationCodeGrantRequest.js';
import { failingTheLogin, redeemCode } from '../../internal/failures.js';
import { OAuth2LoginAuthenticationToken } from '../OAuth2LoginAuthenticationToken.js';

export type CodeClient = Lambda<OAuth2AccessTokenResponseClient<OAuth2AuthorizationCodeGrantRequest>, 'getTokenResponse'>;

export const asksForOpenId = (attempt: OAuth2LoginAuthenticationToken): boolean =>
  attempt.getAuthorizationExchange().getAuthorizationRequest().getScopes().has(OidcScopes.OPENID);

/** The base of the two providers that turn an authorization code into a user. */
@Implements(AuthenticationProvider)
export abstract class LoginProvider implements AuthenticationProvider {
  readonly #client: OAuth2AccessTokenResponseClient<OAuth2AuthorizationCodeGrantRequest>;
  #mapper: GrantedAuthoritiesMapper | null = null;

  /** @internal */
  constructor(client: CodeClient) {
    this.#client = OAuth2AccessTokenResponseClient.of(client);
  }

  abstract authenticate(authentication: Authentication): Promise<Authentication | null>;

  /** Turns the user's authorities into the login's. */
  setAuthoritiesMapper(authoritiesMapper: Lambda<GrantedAuthoritiesMapper, 'mapAuthorities'>): void {
    this.#mapper = GrantedAuthoritiesMapper.of(authoritiesMapper);
  }

  supports(authentication: Class): boolean {
    return isAssignable(OAuth2LoginAuthenticationToken, authentication);
  }

  /** @internal */
  protected async logIn(
    attempt: OAuth2LoginAuthenticationToken,
    loadUser: (tokens: OAuth2AccessTokenResponse) => Promise<OAuth2User>,
    ...factors: GrantedAuthority[]
  ): Promise<Authentication> {
    const [registration, exchange] = [attempt.getClientRegistration(), attempt.getAuthorizationExchange()];
    const tokens = await failingTheLogin(() => redeemCode(this.#client, registration, exchange));
    const user = await loadUser(tokens);
    const authorities = this.#mapper ? await this.#mapper.mapAuthorities(user.getAuthorities()) : user.getAuthorities();
    const result = new OAuth2LoginAuthenticationToken(
      registration,
      exchange,
      user,
      [...authorities, ...factors],
      tokens.getAccessToken(),
      tokens.getRefreshToken(),
    );
    result.setDetails(attempt.getDetails());
    return result;
  }
}
