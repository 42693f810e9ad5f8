import type { Class } from '../../../../lang/Class.js';
import { Implements } from '../../../../lang/Implements.js';
import { isAssignable } from '../../../../lang/internal/interfaces.js';
import { AuthenticationProvider } from '../../../authentication/AuthenticationProvider.js';
import type { Authentication } from '../../../core/Authentication.js';
import { OAuth2AccessTokenResponseClient } from '../endpoint/OAuth2AccessTokenResponseClient.js';
import type { OAuth2AuthorizationCodeGrantRequest } from '../endpoint/OAuth2AuthorizationCodeGrantRequest.js';
import { redeemCode } from '../internal/failures.js';
import type { CodeClient } from './internal/LoginProvider.js';
import { OAuth2AuthorizationCodeAuthenticationToken } from './OAuth2AuthorizationCodeAuthenticationToken.js';

/** Checks the state, and redeems the code for tokens. It logs nobody in. */
@Implements(AuthenticationProvider)
export class OAuth2AuthorizationCodeAuthenticationProvider implements AuthenticationProvider {
  readonly #client: OAuth2AccessTokenResponseClient<OAuth2AuthorizationCodeGrantRequest>;

  constructor(accessTokenResponseClient: CodeClient) {
    this.#client = OAuth2AccessTokenResponseClient.of(accessTokenResponseClient);
  }

  async authenticate(authentication: Authentication): Promise<Authentication> {
    const attempt = authentication as OAuth2AuthorizationCodeAuthenticationToken;
    const [registration, exchange] = [attempt.getClientRegistration(), attempt.getAuthorizationExchange()];
    const tokens = await redeemCode(this.#client, registration, exchange);
    const result = new OAuth2AuthorizationCodeAuthenticationToken(
      registration,
      exchange,
      tokens.getAccessToken(),
      tokens.getRefreshToken(),
      tokens.getAdditionalParameters(),
    );
    result.setDetails(attempt.getDetails());
    return result;
  }

  supports(authentication: Class): boolean {
    return isAssignable(OAuth2AuthorizationCodeAuthenticationToken, authentication);
  }
}
