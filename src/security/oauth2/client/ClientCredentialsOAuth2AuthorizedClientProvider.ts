import { AuthorizationGrantType } from '../core/AuthorizationGrantType.js';
import { OAuth2ClientCredentialsGrantRequest } from './endpoint/OAuth2ClientCredentialsGrantRequest.js';
import { RestClientClientCredentialsTokenResponseClient } from './endpoint/RestClientClientCredentialsTokenResponseClient.js';
import { RenewingProvider } from './internal/RenewingProvider.js';
import type { OAuth2AuthorizationContext } from './OAuth2AuthorizationContext.js';
import { OAuth2AuthorizedClient } from './OAuth2AuthorizedClient.js';

/** Gets the application's own token, and again when it is about to expire. Callers with one name who wait together share a request. */
export class ClientCredentialsOAuth2AuthorizedClientProvider extends RenewingProvider<OAuth2ClientCredentialsGrantRequest> {
  constructor() {
    super(new RestClientClientCredentialsTokenResponseClient());
  }

  async authorize(context: OAuth2AuthorizationContext): Promise<OAuth2AuthorizedClient | null> {
    const registration = context.getClientRegistration();
    const kept = context.getAuthorizedClient();
    if (!AuthorizationGrantType.CLIENT_CREDENTIALS.equals(registration.getAuthorizationGrantType())) return null;
    if (kept && !this.isDue(kept.getAccessToken())) return null;
    const name = context.getPrincipal().getName();
    const response = await this.fetchOnce(
      new OAuth2ClientCredentialsGrantRequest(registration),
      [name, ...registration.getScopes()],
      0,
    );
    return new OAuth2AuthorizedClient(registration, name, response.getAccessToken());
  }
}
