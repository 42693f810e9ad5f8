import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { Implements } from '../../../../../lang/Implements.js';
import { parseMessage } from '../authentication/internal/responseChecks.js';
import { Saml2AuthenticationToken } from '../authentication/Saml2AuthenticationToken.js';
import { resolvePlaceholders } from '../registration/internal/registrations.js';
import type { RelyingPartyRegistration } from '../registration/RelyingPartyRegistration.js';
import { RelyingPartyRegistrationRepository } from '../registration/RelyingPartyRegistrationRepository.js';
import { HttpSessionSaml2AuthenticationRequestRepository } from './HttpSessionSaml2AuthenticationRequestRepository.js';
import { RESPONSE_PATHS } from './internal/paths.js';
import { anyPathOf, registrationIdOf } from './internal/resolvers.js';
import { responseXmlOf } from './internal/responseXmlOf.js';
import type { Saml2AuthenticationRequestRepository } from './Saml2AuthenticationRequestRepository.js';
import { AuthenticationConverter } from '../../../../web/authentication/AuthenticationConverter.js';
import { required } from '../../../../web/internal/required.js';
import { PathPatternRequestMatcher } from '../../../../web/servlet/util/matcher/PathPatternRequestMatcher.js';
import { matchesRequest } from '../../../../web/util/matcher/internal/matching.js';
import { RequestMatcher } from '../../../../web/util/matcher/RequestMatcher.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';

/** The default converter. It finds the registration by the stored request, or else the URL, or else the response's issuer. */
@Implements(AuthenticationConverter)
export class OpenSaml5AuthenticationTokenConverter implements AuthenticationConverter {
  readonly #registrations: RelyingPartyRegistrationRepository;
  #requests: Saml2AuthenticationRequestRepository = new HttpSessionSaml2AuthenticationRequestRepository();
  #matcher = anyPathOf(PathPatternRequestMatcher.withDefaults(), ...RESPONSE_PATHS);

  constructor(registrations: RelyingPartyRegistrationRepository) {
    this.#registrations = RelyingPartyRegistrationRepository.of(registrations);
  }

  async convert(request: HttpServletRequest): Promise<Saml2AuthenticationToken | null> {
    const xml = matchesRequest(this.#matcher, request) ? responseXmlOf(request) : null;
    if (xml === null) return null;
    const stored = await this.#requests.loadAuthenticationRequest(request);
    const registration =
      (await this.#byId(stored?.getRelyingPartyRegistrationId())) ??
      (await this.#byId(registrationIdOf(this.#matcher, request))) ??
      (await this.#byIssuer(xml));
    return registration ? new Saml2AuthenticationToken(resolvePlaceholders(registration, request), xml, stored) : null;
  }

  setAuthenticationRequestRepository(repository: Saml2AuthenticationRequestRepository): void {
    this.#requests = required(repository, 'Saml2AuthenticationRequestRepository');
  }

  /** It may have the variable `registrationId`. */
  setRequestMatcher(requestMatcher: Lambda<RequestMatcher, 'matches'>): void {
    this.#matcher = RequestMatcher.of(requestMatcher);
  }

  #byId(id: string | null | undefined): Awaitable<RelyingPartyRegistration | null> {
    return id ? this.#registrations.findByRegistrationId(id) : null;
  }

  #byIssuer(xml: string): Awaitable<RelyingPartyRegistration | null> {
    // The issuer is near the top, and anybody can send a long tail.
    const response = parseMessage(xml, 2000, 'ignore');
    const issuer = (response.first('saml:Issuer') ?? response.first('saml:Assertion', 'saml:Issuer'))?.text.trim();
    return issuer && this.#registrations.findUniqueByAssertingPartyEntityId
      ? this.#registrations.findUniqueByAssertingPartyEntityId(issuer)
      : this.#byId(issuer);
  }
}
