import { Assert } from '../../../../lang/Assert.js';
import type { Awaitable } from '../../../../lang/Awaitable.js';
import type { Consumer } from '../../../../lang/Functions.js';
import { Implements } from '../../../../lang/Implements.js';
import type { HttpServletRequest } from '../../../../servlet/http/HttpServletRequest.js';
import { required } from '../../../web/internal/required.js';
import { PathPatternRequestMatcher } from '../../../web/servlet/util/matcher/PathPatternRequestMatcher.js';
import { AuthorizationGrantType } from '../../core/AuthorizationGrantType.js';
import { ClientAuthenticationMethod } from '../../core/ClientAuthenticationMethod.js';
import { OAuth2AuthorizationRequest } from '../../core/endpoint/OAuth2AuthorizationRequest.js';
import { OAuth2ParameterNames } from '../../core/endpoint/OAuth2ParameterNames.js';
import { OidcScopes } from '../../core/oidc/OidcScopes.js';
import { sha256Url } from '../../jwt/internal/confirmation.js';
import { newProof, newState } from '../internal/proofs.js';
import { expandUriTemplate } from '../internal/uriTemplates.js';
import type { ClientRegistrationRepository } from '../registration/ClientRegistrationRepository.js';
import { InvalidClientRegistrationIdException } from './internal/InvalidClientRegistrationIdException.js';
import { OAuth2AuthorizationRequestCustomizers } from './OAuth2AuthorizationRequestCustomizers.js';
import { OAuth2AuthorizationRequestResolver } from './OAuth2AuthorizationRequestResolver.js';

/** Starts an authorization at `/oauth2/authorization/{registrationId}`, with a new state, nonce and PKCE challenge. */
@Implements(OAuth2AuthorizationRequestResolver)
export class DefaultOAuth2AuthorizationRequestResolver implements OAuth2AuthorizationRequestResolver {
  static readonly DEFAULT_AUTHORIZATION_REQUEST_BASE_URI = '/oauth2/authorization';

  readonly #registrations: ClientRegistrationRepository;
  readonly #matcher: PathPatternRequestMatcher;
  #customizer: Consumer<OAuth2AuthorizationRequest.Builder> | null = null;

  constructor(
    clientRegistrationRepository: ClientRegistrationRepository,
    authorizationRequestBaseUri: string = DefaultOAuth2AuthorizationRequestResolver.DEFAULT_AUTHORIZATION_REQUEST_BASE_URI,
  ) {
    Assert.hasText(authorizationRequestBaseUri, 'A base URI is required, such as /oauth2/authorization');
    this.#registrations = required(clientRegistrationRepository, 'ClientRegistrationRepository');
    this.#matcher = PathPatternRequestMatcher.pathPattern(`${authorizationRequestBaseUri}/{registrationId}`);
  }

  resolve(request: HttpServletRequest, clientRegistrationId?: string | null): Awaitable<OAuth2AuthorizationRequest | null> {
    if (clientRegistrationId !== undefined)
      return clientRegistrationId === null ? null : this.#create(request, clientRegistrationId, 'authorize');
    if (!this.#matcher.matches(request)) return null;
    return this.#create(request, this.#matcher.matcher(request).getVariables().get('registrationId') ?? '', 'login');
  }

  /** Lets a function change each request before it is built. */
  setAuthorizationRequestCustomizer(customizer: Consumer<OAuth2AuthorizationRequest.Builder>): void {
    this.#customizer = required(customizer, 'function');
  }

  async #create(request: HttpServletRequest, id: string, defaultAction: string): Promise<OAuth2AuthorizationRequest> {
    const registration = await this.#registrations.findByRegistrationId(id);
    if (!registration || !AuthorizationGrantType.AUTHORIZATION_CODE.equals(registration.getAuthorizationGrantType())) {
      throw new InvalidClientRegistrationIdException(
        `No client registration with the grant type authorization_code has the id ${JSON.stringify(id.slice(0, 100))}`,
      );
    }
    const action = request.getParameter('action') ?? defaultAction;
    const builder = OAuth2AuthorizationRequest.authorizationCode()
      .clientId(registration.getClientId())
      .authorizationUri(registration.getProviderDetails().getAuthorizationUri() ?? '')
      .redirectUri(expandUriTemplate(registration.getRedirectUri() ?? '', request, registration.getRegistrationId(), action))
      .scopes(registration.getScopes())
      .state(newState())
      .attributes({ [OAuth2ParameterNames.REGISTRATION_ID]: registration.getRegistrationId() });
    if (registration.getScopes().has(OidcScopes.OPENID)) {
      const nonce = newProof();
      builder.attributes({ nonce }).additionalParameters({ nonce: sha256Url(nonce) });
    }
    if (
      registration.getClientSettings().isRequireProofKey() ||
      ClientAuthenticationMethod.NONE.equals(registration.getClientAuthenticationMethod())
    ) {
      OAuth2AuthorizationRequestCustomizers.withPkce()(builder);
    }
    await this.#customizer?.(builder);
    return builder.build();
  }
}
