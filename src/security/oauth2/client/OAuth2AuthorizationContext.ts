import type { Authentication } from '../../core/Authentication.js';
import { required } from '../../web/internal/required.js';
import { Authorizing, AuthorizingBuilder } from './internal/Authorizing.js';
import type { OAuth2AuthorizedClient } from './OAuth2AuthorizedClient.js';
import type { ClientRegistration } from './registration/ClientRegistration.js';

/** What a provider of authorized clients is told: the registration, the user, and the client kept so far. */
export class OAuth2AuthorizationContext extends Authorizing {
  /** The attribute that lists the scopes to ask for in a refresh. */
  static readonly REQUEST_SCOPE_ATTRIBUTE_NAME =
    'org.springframework.security.oauth2.client.OAuth2AuthorizationContext.REQUEST_SCOPE';

  readonly #registration: ClientRegistration;

  private constructor(
    registration: ClientRegistration,
    client: OAuth2AuthorizedClient | null,
    principal: Authentication | null,
    attributes: ReadonlyMap<string, unknown>,
  ) {
    super(client, principal, attributes);
    this.#registration = registration;
  }

  static withClientRegistration(clientRegistration: ClientRegistration): OAuth2AuthorizationContext.Builder {
    required(clientRegistration, 'ClientRegistration');
    return new OAuth2AuthorizationContext.Builder((...rest) => new OAuth2AuthorizationContext(clientRegistration, null, ...rest));
  }

  static withAuthorizedClient(authorizedClient: OAuth2AuthorizedClient): OAuth2AuthorizationContext.Builder {
    const registration = required(authorizedClient, 'OAuth2AuthorizedClient').getClientRegistration();
    return new OAuth2AuthorizationContext.Builder(
      (...rest) => new OAuth2AuthorizationContext(registration, authorizedClient, ...rest),
    );
  }

  getClientRegistration(): ClientRegistration {
    return this.#registration;
  }
}

export namespace OAuth2AuthorizationContext {
  /** Makes a context. It needs the principal. */
  export class Builder extends AuthorizingBuilder<OAuth2AuthorizationContext> {}
}
