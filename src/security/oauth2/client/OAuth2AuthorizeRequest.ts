import { Assert } from '../../../lang/Assert.js';
import type { Authentication } from '../../core/Authentication.js';
import { required } from '../../web/internal/required.js';
import { Authorizing, AuthorizingBuilder } from './internal/Authorizing.js';
import type { OAuth2AuthorizedClient } from './OAuth2AuthorizedClient.js';

/** Asks a manager for a user's client. */
export class OAuth2AuthorizeRequest extends Authorizing {
  readonly #registrationId: string;

  private constructor(
    id: string,
    client: OAuth2AuthorizedClient | null,
    principal: Authentication | null,
    attributes: ReadonlyMap<string, unknown>,
  ) {
    super(client, principal, attributes);
    this.#registrationId = id;
  }

  static withClientRegistrationId(clientRegistrationId: string): OAuth2AuthorizeRequest.Builder {
    Assert.hasText(clientRegistrationId, "A client registration's id is required");
    return new OAuth2AuthorizeRequest.Builder((...rest) => new OAuth2AuthorizeRequest(clientRegistrationId, null, ...rest));
  }

  /** For a client that is already loaded, to be refreshed if need be. */
  static withAuthorizedClient(authorizedClient: OAuth2AuthorizedClient): OAuth2AuthorizeRequest.Builder {
    const id = required(authorizedClient, 'OAuth2AuthorizedClient').getClientRegistration().getRegistrationId();
    return new OAuth2AuthorizeRequest.Builder((...rest) => new OAuth2AuthorizeRequest(id, authorizedClient, ...rest));
  }

  getClientRegistrationId(): string {
    return this.#registrationId;
  }
}

export namespace OAuth2AuthorizeRequest {
  /** Makes a request. It needs the principal. */
  export class Builder extends AuthorizingBuilder<OAuth2AuthorizeRequest> {}
}
