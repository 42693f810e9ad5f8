import { required } from '../../web/internal/required.js';
import { OAuth2ParameterNames } from '../core/endpoint/OAuth2ParameterNames.js';
import { ClientCredentialsOAuth2AuthorizedClientProvider } from './ClientCredentialsOAuth2AuthorizedClientProvider.js';
import { ClientManager, scopeAttributes } from './internal/ClientManager.js';
import type { OAuth2AuthorizedClientService } from './OAuth2AuthorizedClientService.js';
import type { OAuth2AuthorizeRequest } from './OAuth2AuthorizeRequest.js';
import type { ClientRegistrationRepository } from './registration/ClientRegistrationRepository.js';

/** A manager for work outside a request, such as a scheduled job. By default it handles client credentials alone. */
export class AuthorizedClientServiceOAuth2AuthorizedClientManager extends ClientManager {
  constructor(
    clientRegistrationRepository: ClientRegistrationRepository,
    authorizedClientService: OAuth2AuthorizedClientService,
  ) {
    const service = required(authorizedClientService, 'OAuth2AuthorizedClientService');
    super(clientRegistrationRepository, {
      provider: new ClientCredentialsOAuth2AuthorizedClientProvider(),
      mapper: new AuthorizedClientServiceOAuth2AuthorizedClientManager.DefaultContextAttributesMapper(),
      attributesOf: () => new Map(),
      load: (id, principal) => service.loadAuthorizedClient(id, principal.getName()),
      save: (client, principal) => service.saveAuthorizedClient(client, principal),
      remove: (id, principal) => service.removeAuthorizedClient(id, principal.getName()),
    });
  }
}

export namespace AuthorizedClientServiceOAuth2AuthorizedClientManager {
  /** Takes the scopes of a refresh from the attribute `scope`. */
  export class DefaultContextAttributesMapper {
    apply(authorizeRequest: OAuth2AuthorizeRequest): Map<string, unknown> {
      return scopeAttributes(authorizeRequest.getAttribute<string>(OAuth2ParameterNames.SCOPE));
    }
  }
}
