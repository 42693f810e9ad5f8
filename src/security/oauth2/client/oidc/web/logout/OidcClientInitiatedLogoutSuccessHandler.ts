import type { Awaitable } from '../../../../../../lang/Awaitable.js';
import { requireSync } from '../../../../../../lang/internal/awaitables.js';
import type { HttpServletRequest } from '../../../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../../../servlet/http/HttpServletResponse.js';
import { UriComponentsBuilder } from '../../../../../../web/util/UriComponentsBuilder.js';
import { UriUtils } from '../../../../../../web/util/UriUtils.js';
import type { Authentication } from '../../../../../core/Authentication.js';
import { SimpleUrlLogoutSuccessHandler } from '../../../../../web/authentication/logout/SimpleUrlLogoutSuccessHandler.js';
import { required } from '../../../../../web/internal/required.js';
import { claimToText } from '../../../../core/internal/claimValues.js';
import { OidcUser } from '../../../../core/oidc/user/OidcUser.js';
import { OAuth2AuthenticationToken } from '../../../authentication/OAuth2AuthenticationToken.js';
import { expandUriTemplate } from '../../../internal/uriTemplates.js';
import type { ClientRegistration } from '../../../registration/ClientRegistration.js';
import type { ClientRegistrationRepository } from '../../../registration/ClientRegistrationRepository.js';

/** After a logout, sends the browser to the provider's `end_session_endpoint`. Without one, it redirects as its superclass does. */
export class OidcClientInitiatedLogoutSuccessHandler extends SimpleUrlLogoutSuccessHandler {
  readonly #registrations: ClientRegistrationRepository;
  /** `determineTargetUrl` cannot wait for a repository. */
  readonly #loaded = new WeakMap<HttpServletRequest, ClientRegistration | null>();
  #postLogoutRedirectUri: string | null = null;

  constructor(clientRegistrationRepository: ClientRegistrationRepository) {
    super();
    this.#registrations = required(clientRegistrationRepository, 'ClientRegistrationRepository');
  }

  override async onLogoutSuccess(
    request: HttpServletRequest,
    response: HttpServletResponse,
    authentication: Authentication | null,
  ): Promise<void> {
    this.#loaded.set(request, await this.#registrationOf(authentication));
    return super.onLogoutSuccess(request, response, authentication);
  }

  /** Where the provider is to send the browser back to. It may hold `{baseUrl}`, its parts, and `{registrationId}`. */
  setPostLogoutRedirectUri(postLogoutRedirectUri: string): void {
    this.#postLogoutRedirectUri = required(postLogoutRedirectUri, 'URI');
  }

  protected override determineTargetUrl(
    request: HttpServletRequest,
    response: HttpServletResponse,
    authentication: Authentication | null = null,
  ): string {
    const registration = this.#loaded.has(request)
      ? this.#loaded.get(request)
      : requireSync(this.#registrationOf(authentication), this.#registrations, 'findByRegistrationId');
    const endpoint = registration?.getProviderDetails().getConfigurationMetadata().get('end_session_endpoint');
    const user = authentication?.getPrincipal();
    if (!registration || endpoint == null || !(user instanceof OidcUser)) return super.determineTargetUrl(request, response);
    const target = UriComponentsBuilder.fromUriString(claimToText(endpoint)).queryParam(
      'id_token_hint',
      UriUtils.encodeQueryParam(user.getIdToken().getTokenValue()),
    );
    if (this.#postLogoutRedirectUri !== null) {
      const back = expandUriTemplate(this.#postLogoutRedirectUri, request, registration.getRegistrationId());
      target.queryParam('post_logout_redirect_uri', UriUtils.encodeQueryParam(back));
    }
    return target.build().toUriString();
  }

  #registrationOf(authentication: Authentication | null): Awaitable<ClientRegistration | null> {
    return authentication instanceof OAuth2AuthenticationToken
      ? this.#registrations.findByRegistrationId(authentication.getAuthorizedClientRegistrationId())
      : null;
  }
}
