import { Assert } from '../../../../lang/Assert.js';
import { AuthorizationGrantType } from '../../core/AuthorizationGrantType.js';
import type { ClientRegistration } from '../registration/ClientRegistration.js';
import { AbstractOAuth2AuthorizationGrantRequest } from './AbstractOAuth2AuthorizationGrantRequest.js';

/** Asks for a token for the application itself. */
export class OAuth2ClientCredentialsGrantRequest extends AbstractOAuth2AuthorizationGrantRequest {
  constructor(clientRegistration: ClientRegistration) {
    super(AuthorizationGrantType.CLIENT_CREDENTIALS, clientRegistration);
    Assert.isTrue(
      this.getGrantType().equals(clientRegistration.getAuthorizationGrantType()),
      `The client registration "${clientRegistration.getRegistrationId()}" must have the grant type client_credentials`,
    );
  }
}
