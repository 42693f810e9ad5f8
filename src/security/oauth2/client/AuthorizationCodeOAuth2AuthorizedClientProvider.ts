import { Implements } from '../../../lang/Implements.js';
import { AuthorizationGrantType } from '../core/AuthorizationGrantType.js';
import { ClientAuthorizationRequiredException } from './ClientAuthorizationRequiredException.js';
import type { OAuth2AuthorizationContext } from './OAuth2AuthorizationContext.js';
import { OAuth2AuthorizedClientProvider } from './OAuth2AuthorizedClientProvider.js';

/** Has the user sent to the provider, by throwing ClientAuthorizationRequiredException, if they have no client yet. */
@Implements(OAuth2AuthorizedClientProvider)
export class AuthorizationCodeOAuth2AuthorizedClientProvider implements OAuth2AuthorizedClientProvider {
  authorize(context: OAuth2AuthorizationContext): null {
    const registration = context.getClientRegistration();
    if (
      context.getAuthorizedClient() ||
      !AuthorizationGrantType.AUTHORIZATION_CODE.equals(registration.getAuthorizationGrantType())
    )
      return null;
    throw new ClientAuthorizationRequiredException(registration.getRegistrationId());
  }
}
