import type { Lambda } from '../../../../../lang/Functions.js';
import { Implements } from '../../../../../lang/Implements.js';
import { Saml2AuthenticationToken } from '../authentication/Saml2AuthenticationToken.js';
import { HttpSessionSaml2AuthenticationRequestRepository } from './HttpSessionSaml2AuthenticationRequestRepository.js';
import { responseXmlOf } from './internal/responseXmlOf.js';
import { RelyingPartyRegistrationResolver } from './RelyingPartyRegistrationResolver.js';
import type { Saml2AuthenticationRequestRepository } from './Saml2AuthenticationRequestRepository.js';
import { AuthenticationConverter } from '../../../../web/authentication/AuthenticationConverter.js';
import { required } from '../../../../web/internal/required.js';
import type { HttpServletRequest } from '../../../../../servlet/http/HttpServletRequest.js';

/** Reads the parameter `SAMLResponse`. The registration is that of the stored request, or else what the resolver finds. */
@Implements(AuthenticationConverter)
export class Saml2AuthenticationTokenConverter implements AuthenticationConverter {
  readonly #resolver: RelyingPartyRegistrationResolver;
  #requests: Saml2AuthenticationRequestRepository = new HttpSessionSaml2AuthenticationRequestRepository();

  constructor(resolver: Lambda<RelyingPartyRegistrationResolver, 'resolve'>) {
    this.#resolver = RelyingPartyRegistrationResolver.of(resolver);
  }

  async convert(request: HttpServletRequest): Promise<Saml2AuthenticationToken | null> {
    const xml = responseXmlOf(request);
    if (xml === null) return null;
    const stored = await this.#requests.loadAuthenticationRequest(request);
    const registration = await this.#resolver.resolve(request, stored?.getRelyingPartyRegistrationId() ?? null);
    return registration ? new Saml2AuthenticationToken(registration, xml, stored) : null;
  }

  setAuthenticationRequestRepository(repository: Saml2AuthenticationRequestRepository): void {
    this.#requests = required(repository, 'Saml2AuthenticationRequestRepository');
  }
}
