import type { ApplicationEventPublisher } from '../../../context/ApplicationEventPublisher.js';
import { ApplicationEventPublisherAware } from '../../../context/ApplicationEventPublisherAware.js';
import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { required } from '../../web/internal/required.js';
import { OAuth2RefreshTokenGrantRequest } from './endpoint/OAuth2RefreshTokenGrantRequest.js';
import { RestClientRefreshTokenTokenResponseClient } from './endpoint/RestClientRefreshTokenTokenResponseClient.js';
import { OAuth2AuthorizedClientRefreshedEvent } from './event/OAuth2AuthorizedClientRefreshedEvent.js';
import { RenewingProvider } from './internal/RenewingProvider.js';
import { OAuth2AuthorizationContext } from './OAuth2AuthorizationContext.js';
import { OAuth2AuthorizedClient } from './OAuth2AuthorizedClient.js';

/** A request that loaded its client just before another saved the new one must not spend the refresh token again. */
const LINGER_MILLIS = 30_000;

/** Refreshes an access token that is about to expire. However many callers hold that token, this process sends one request. */
@Implements(ApplicationEventPublisherAware)
export class RefreshTokenOAuth2AuthorizedClientProvider
  extends RenewingProvider<OAuth2RefreshTokenGrantRequest>
  implements ApplicationEventPublisherAware
{
  #publisher: ApplicationEventPublisher | null = null;

  constructor() {
    super(new RestClientRefreshTokenTokenResponseClient());
  }

  async authorize(context: OAuth2AuthorizationContext): Promise<OAuth2AuthorizedClient | null> {
    const kept = context.getAuthorizedClient();
    const refreshToken = kept?.getRefreshToken();
    if (!kept || !refreshToken || !this.isDue(kept.getAccessToken())) return null;
    const scopes = context.getAttribute(OAuth2AuthorizationContext.REQUEST_SCOPE_ATTRIBUTE_NAME) ?? [];
    Assert.isTrue(Array.isArray(scopes), 'The attribute REQUEST_SCOPE_ATTRIBUTE_NAME must be an array of scopes');
    const [registration, stale] = [context.getClientRegistration(), kept.getAccessToken()];
    const response = await this.fetchOnce(
      new OAuth2RefreshTokenGrantRequest(registration, stale, refreshToken, scopes as string[]),
      [refreshToken.getTokenValue(), stale.getTokenValue(), stale.getExpiresAt(), scopes],
      LINGER_MILLIS,
    );
    const client = new OAuth2AuthorizedClient(
      registration,
      context.getPrincipal().getName(),
      response.getAccessToken(),
      response.getRefreshToken(),
    );
    await this.#publisher?.publishEvent(new OAuth2AuthorizedClientRefreshedEvent(response, client));
    return client;
  }

  /** With a publisher, a refresh also renews the OidcUser who is logged in. */
  setApplicationEventPublisher(applicationEventPublisher: ApplicationEventPublisher): void {
    this.#publisher = required(applicationEventPublisher, 'ApplicationEventPublisher');
  }
}
