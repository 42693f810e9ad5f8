import { Assert } from '../../../../../../lang/Assert.js';
import type { Awaitable } from '../../../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../../../lang/Functions.js';
import { Implements } from '../../../../../../lang/Implements.js';
import { Saml2MetadataResolver } from '../../metadata/Saml2MetadataResolver.js';
import { Saml2MetadataResponse } from '../../metadata/Saml2MetadataResponse.js';
import { Saml2MetadataResponseResolver } from '../../metadata/Saml2MetadataResponseResolver.js';
import { listRegistrations, resolvePlaceholders } from '../../registration/internal/registrations.js';
import type { RelyingPartyRegistration } from '../../registration/RelyingPartyRegistration.js';
import { RelyingPartyRegistrationRepository } from '../../registration/RelyingPartyRegistrationRepository.js';
import { METADATA_PATHS } from '../internal/paths.js';
import { anyPathOf, registrationIdOf } from '../internal/resolvers.js';
import { Saml2Exception } from '../../../../Saml2Exception.js';
import { PathPatternRequestMatcher } from '../../../../../web/servlet/util/matcher/PathPatternRequestMatcher.js';
import { matchesRequest } from '../../../../../web/util/matcher/internal/matching.js';
import { RequestMatcher } from '../../../../../web/util/matcher/RequestMatcher.js';
import type { HttpServletRequest } from '../../../../../../servlet/http/HttpServletRequest.js';

/** Answers `/saml2/metadata/{registrationId}` and `/saml2/service-provider-metadata/{registrationId}`, and `/saml2/metadata` with all. */
@Implements(Saml2MetadataResponseResolver)
export class RequestMatcherMetadataResponseResolver implements Saml2MetadataResponseResolver {
  readonly #registrations: RelyingPartyRegistrationRepository;
  readonly #metadata: Saml2MetadataResolver;
  #matcher = anyPathOf(PathPatternRequestMatcher.withDefaults(), ...METADATA_PATHS);
  #fileName = 'saml-{registrationId}-metadata.xml';

  constructor(registrations: RelyingPartyRegistrationRepository, metadata: Lambda<Saml2MetadataResolver, 'resolve'>) {
    this.#registrations = RelyingPartyRegistrationRepository.of(registrations);
    this.#metadata = Saml2MetadataResolver.of(metadata);
  }

  resolve(request: HttpServletRequest): Awaitable<Saml2MetadataResponse | null> {
    return matchesRequest(this.#matcher, request) ? this.#describe(request) : null;
  }

  /** It may have the variable `registrationId`. */
  setRequestMatcher(requestMatcher: Lambda<RequestMatcher, 'matches'>): void {
    this.#matcher = RequestMatcher.of(requestMatcher);
  }

  /** It may hold `{registrationId}`, which is `all` where the URL names none. */
  setMetadataFilename(metadataFilename: string): void {
    Assert.hasText(metadataFilename, 'The metadata needs a file name');
    this.#fileName = metadataFilename;
  }

  async #describe(request: HttpServletRequest): Promise<Saml2MetadataResponse | null> {
    const id = registrationIdOf(this.#matcher, request);
    const registrations = id === null ? listRegistrations(this.#registrations) : [await this.#find(id)];
    if (registrations === null) return null;
    const metadata = await this.#metadata.resolve(registrations.map((each) => resolvePlaceholders(each, request)));
    return new Saml2MetadataResponse(metadata, this.#fileName.split('{registrationId}').join(id ?? 'all'));
  }

  async #find(id: string): Promise<RelyingPartyRegistration> {
    const registration = await this.#registrations.findByRegistrationId(id);
    if (!registration) throw new Saml2Exception('No registration has the id in the URL');
    return registration;
  }
}
