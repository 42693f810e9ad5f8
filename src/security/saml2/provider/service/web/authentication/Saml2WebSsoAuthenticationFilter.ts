import type { Lambda } from '../../../../../../lang/Functions.js';
import { AbstractAuthenticationToken } from '../../../../../authentication/AbstractAuthenticationToken.js';
import type { Authentication } from '../../../../../core/Authentication.js';
import { Saml2ErrorCodes } from '../../../../core/Saml2ErrorCodes.js';
import { refuseUnless } from '../../../../internal/refusal.js';
import { Saml2AuthenticationException } from '../../authentication/Saml2AuthenticationException.js';
import type { RelyingPartyRegistrationRepository } from '../../registration/RelyingPartyRegistrationRepository.js';
import { HttpSessionSaml2AuthenticationRequestRepository } from '../HttpSessionSaml2AuthenticationRequestRepository.js';
import { RESPONSE_PATHS } from '../internal/paths.js';
import { anyPathOf } from '../internal/resolvers.js';
import { OpenSaml5AuthenticationTokenConverter } from '../OpenSaml5AuthenticationTokenConverter.js';
import type { Saml2AuthenticationRequestRepository } from '../Saml2AuthenticationRequestRepository.js';
import { Saml2AuthenticationTokenConverter } from '../Saml2AuthenticationTokenConverter.js';
import { AbstractAuthenticationProcessingFilter } from '../../../../../web/authentication/AbstractAuthenticationProcessingFilter.js';
import { AuthenticationConverter } from '../../../../../web/authentication/AuthenticationConverter.js';
import { authenticateWith, detailsFrom } from '../../../../../web/authentication/internal/logins.js';
import { ChangeSessionIdAuthenticationStrategy } from '../../../../../web/authentication/session/ChangeSessionIdAuthenticationStrategy.js';
import { ChainPosition } from '../../../../../web/internal/ChainPosition.js';
import { required } from '../../../../../web/internal/required.js';
import { PathPatternRequestMatcher } from '../../../../../web/servlet/util/matcher/PathPatternRequestMatcher.js';
import type { HttpServletRequest } from '../../../../../../servlet/http/HttpServletRequest.js';
import type { HttpServletResponse } from '../../../../../../servlet/http/HttpServletResponse.js';

/** Logs a user in by the SAML response that arrives at `/login/saml2/sso/{registrationId}`. */
@ChainPosition('Saml2WebSsoAuthenticationFilter')
export class Saml2WebSsoAuthenticationFilter extends AbstractAuthenticationProcessingFilter {
  static readonly DEFAULT_FILTER_PROCESSES_URI = '/login/saml2/sso/{registrationId}';

  readonly #converter: AuthenticationConverter;
  #requests: Saml2AuthenticationRequestRepository = new HttpSessionSaml2AuthenticationRequestRepository();

  /** With no URL, `/login/saml2/sso` is served too. */
  constructor(
    source: RelyingPartyRegistrationRepository | Lambda<AuthenticationConverter, 'convert'>,
    filterProcessesUrl?: string,
  ) {
    const matcher = anyPathOf(
      PathPatternRequestMatcher.withDefaults(),
      ...(filterProcessesUrl ? [filterProcessesUrl] : RESPONSE_PATHS),
    );
    super(matcher);
    if ('findByRegistrationId' in source) {
      const converter = new OpenSaml5AuthenticationTokenConverter(source);
      converter.setRequestMatcher(matcher);
      this.#converter = converter;
    } else {
      this.#converter = AuthenticationConverter.of(source);
    }
    this.setSessionAuthenticationStrategy(new ChangeSessionIdAuthenticationStrategy());
  }

  override async attemptAuthentication(
    request: HttpServletRequest,
    response: HttpServletResponse,
  ): Promise<Authentication | null> {
    try {
      const attempt = await this.#converter.convert(request);
      refuseUnless(
        attempt != null,
        Saml2ErrorCodes.RELYING_PARTY_REGISTRATION_NOT_FOUND,
        'The request has no SAMLResponse, or no registration fits it',
      );
      if (attempt instanceof AbstractAuthenticationToken && attempt.getDetails() === null)
        attempt.setDetails(detailsFrom(this.authenticationDetailsSource, request));
      await this.#requests.removeAuthenticationRequest(request, response);
      return await authenticateWith(this.getAuthenticationManager(), attempt);
    } catch (failure) {
      // The login page never says why, so this is the only place where a wrong setting shows.
      if (failure instanceof Saml2AuthenticationException)
        this.logger.info(`A SAML login was refused: ${failure.getSaml2Error().toString()}`);
      throw failure;
    }
  }

  /** A converter of ours is given the repository too. */
  setAuthenticationRequestRepository(repository: Saml2AuthenticationRequestRepository): void {
    this.#requests = required(repository, 'Saml2AuthenticationRequestRepository');
    if (
      this.#converter instanceof Saml2AuthenticationTokenConverter ||
      this.#converter instanceof OpenSaml5AuthenticationTokenConverter
    )
      this.#converter.setAuthenticationRequestRepository(repository);
  }
}
