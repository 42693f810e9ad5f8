import { Assert } from '../../../../lang/Assert.js';
import { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { HttpServletResponse } from '../../../../servlet/http/HttpServletResponse.js';
import { required } from '../../../web/internal/required.js';
import { OAuth2ParameterNames } from '../../core/endpoint/OAuth2ParameterNames.js';
import { currentExchange } from '../../core/internal/currentExchange.js';
import { ClientManager, scopeAttributes } from '../internal/ClientManager.js';
import { OAuth2AuthorizedClientProviderBuilder } from '../OAuth2AuthorizedClientProviderBuilder.js';
import type { OAuth2AuthorizeRequest } from '../OAuth2AuthorizeRequest.js';
import type { ClientRegistrationRepository } from '../registration/ClientRegistrationRepository.js';
import type { OAuth2AuthorizedClientRepository } from './OAuth2AuthorizedClientRepository.js';

type Attributes = ReadonlyMap<string, unknown>;

const requestIn = (attributes: Attributes): HttpServletRequest => attributes.get(HttpServletRequest.name) as HttpServletRequest;
const responseIn = (attributes: Attributes): HttpServletResponse =>
  attributes.get(HttpServletResponse.name) as HttpServletResponse;

function exchangeOf(authorizeRequest: OAuth2AuthorizeRequest): Attributes {
  const current = currentExchange();
  const request = authorizeRequest.getAttribute(HttpServletRequest.name) ?? current.request;
  const response = authorizeRequest.getAttribute(HttpServletResponse.name) ?? current.response;
  Assert.isTrue(
    request !== null && response !== null,
    'DefaultOAuth2AuthorizedClientManager works only within a request. Elsewhere, use AuthorizedClientServiceOAuth2AuthorizedClientManager.',
  );
  return new Map([
    [HttpServletRequest.name, request],
    [HttpServletResponse.name, response],
  ]);
}

/** The manager for work within a request. By default it handles authorization codes, refresh tokens and client credentials. */
export class DefaultOAuth2AuthorizedClientManager extends ClientManager {
  constructor(
    clientRegistrationRepository: ClientRegistrationRepository,
    authorizedClientRepository: OAuth2AuthorizedClientRepository,
  ) {
    const clients = required(authorizedClientRepository, 'OAuth2AuthorizedClientRepository');
    super(clientRegistrationRepository, {
      provider: OAuth2AuthorizedClientProviderBuilder.builder().authorizationCode().refreshToken().clientCredentials().build(),
      mapper: new DefaultOAuth2AuthorizedClientManager.DefaultContextAttributesMapper(),
      attributesOf: exchangeOf,
      load: (id, principal, exchange) => clients.loadAuthorizedClient(id, principal, requestIn(exchange)),
      save: (client, principal, exchange) =>
        clients.saveAuthorizedClient(client, principal, requestIn(exchange), responseIn(exchange)),
      remove: (id, principal, exchange) =>
        clients.removeAuthorizedClient(id, principal, requestIn(exchange), responseIn(exchange)),
    });
  }
}

export namespace DefaultOAuth2AuthorizedClientManager {
  /** Takes the scopes of a refresh from the request's parameter `scope`. */
  export class DefaultContextAttributesMapper {
    apply(authorizeRequest: OAuth2AuthorizeRequest): Map<string, unknown> {
      return scopeAttributes(requestIn(exchangeOf(authorizeRequest)).getParameter(OAuth2ParameterNames.SCOPE));
    }
  }
}
