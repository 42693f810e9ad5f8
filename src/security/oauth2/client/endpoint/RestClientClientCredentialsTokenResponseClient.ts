import { AbstractRestClientOAuth2AccessTokenResponseClient } from './AbstractRestClientOAuth2AccessTokenResponseClient.js';
import type { OAuth2ClientCredentialsGrantRequest } from './OAuth2ClientCredentialsGrantRequest.js';

/** Gets a token for the application itself, with the registration's scopes. */
export class RestClientClientCredentialsTokenResponseClient extends AbstractRestClientOAuth2AccessTokenResponseClient<OAuth2ClientCredentialsGrantRequest> {
  /** @internal */
  protected parametersOf(grantRequest: OAuth2ClientCredentialsGrantRequest): Record<string, string | null> {
    return { scope: [...grantRequest.getClientRegistration().getScopes()].join(' ') };
  }
}
