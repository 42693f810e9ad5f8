import { OAuth2Error } from '../core/OAuth2Error.js';
import { ClientAuthorizationException } from './ClientAuthorizationException.js';

/** The user has yet to authorize this client. OAuth2AuthorizationRequestRedirectFilter catches it, and sends them to the provider. */
export class ClientAuthorizationRequiredException extends ClientAuthorizationException {
  constructor(clientRegistrationId: string) {
    const description = `The user must first authorize "${clientRegistrationId}", which needs oauth2Client() or oauth2Login() in the chain`;
    super(new OAuth2Error('client_authorization_required', description), clientRegistrationId);
  }
}
