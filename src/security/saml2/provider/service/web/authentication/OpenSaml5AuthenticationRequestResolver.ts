import { randomUUID } from 'node:crypto';
import type { SamlConfig } from '@node-saml/node-saml';
import type { Awaitable } from '../../../../../../lang/Awaitable.js';
import type { Lambda } from '../../../../../../lang/Functions.js';
import { Implements } from '../../../../../../lang/Implements.js';
import { Saml2ParameterNames } from '../../../../core/Saml2ParameterNames.js';
import { privateKeyPem, samlClient } from '../../../../internal/nodeSaml.js';
import type { AbstractSaml2AuthenticationRequest } from '../../authentication/AbstractSaml2AuthenticationRequest.js';
import { Saml2PostAuthenticationRequest } from '../../authentication/Saml2PostAuthenticationRequest.js';
import { Saml2RedirectAuthenticationRequest } from '../../authentication/Saml2RedirectAuthenticationRequest.js';
import { signingOf } from '../../registration/internal/registrations.js';
import type { RelyingPartyRegistration } from '../../registration/RelyingPartyRegistration.js';
import type { RelyingPartyRegistrationRepository } from '../../registration/RelyingPartyRegistrationRepository.js';
import { Saml2MessageBinding } from '../../registration/Saml2MessageBinding.js';
import { Saml2AuthenticationRequestResolver } from './Saml2AuthenticationRequestResolver.js';
import { REQUEST_PATH, REQUEST_QUERY } from '../internal/paths.js';
import { pathAndQuery, registrationIdOf, registrationResolverOf } from '../internal/resolvers.js';
import type { RelyingPartyRegistrationResolver } from '../RelyingPartyRegistrationResolver.js';
import { required } from '../../../../../web/internal/required.js';
import { PathPatternRequestMatcher } from '../../../../../web/servlet/util/matcher/PathPatternRequestMatcher.js';
import { matchesRequest } from '../../../../../web/util/matcher/internal/matching.js';
import { OrRequestMatcher } from '../../../../../web/util/matcher/OrRequestMatcher.js';
import { RequestMatcher } from '../../../../../web/util/matcher/RequestMatcher.js';
import type { HttpServletRequest } from '../../../../../../servlet/http/HttpServletRequest.js';

/** Answers `/saml2/authenticate/{registrationId}` and `/saml2/authenticate?registrationId=`. It has Spring's name, but uses node-saml. */
@Implements(Saml2AuthenticationRequestResolver)
export class OpenSaml5AuthenticationRequestResolver implements Saml2AuthenticationRequestResolver {
  readonly #registrations: RelyingPartyRegistrationResolver;
  #matcher: RequestMatcher = new OrRequestMatcher(
    [REQUEST_PATH, REQUEST_QUERY].map((uri) => pathAndQuery(PathPatternRequestMatcher.withDefaults(), uri)),
  );
  #relayState: (request: HttpServletRequest) => Awaitable<string | null> = () => randomUUID();
  #customizer: ((context: OpenSaml5AuthenticationRequestResolver.AuthnRequestContext) => unknown) | null = null;

  constructor(registrations: RelyingPartyRegistrationRepository | Lambda<RelyingPartyRegistrationResolver, 'resolve'>) {
    this.#registrations = registrationResolverOf(registrations);
  }

  resolve(request: HttpServletRequest): Awaitable<AbstractSaml2AuthenticationRequest | null> {
    return matchesRequest(this.#matcher, request) ? this.#create(request) : null;
  }

  /** It should have the variable `registrationId`. */
  setRequestMatcher(requestMatcher: Lambda<RequestMatcher, 'matches'>): void {
    this.#matcher = RequestMatcher.of(requestMatcher);
  }

  /** A random value by default. */
  setRelayStateResolver(relayStateResolver: (request: HttpServletRequest) => Awaitable<string | null>): void {
    this.#relayState = required(relayStateResolver, 'function');
  }

  setAuthnRequestCustomizer(customizer: (context: OpenSaml5AuthenticationRequestResolver.AuthnRequestContext) => unknown): void {
    this.#customizer = required(customizer, 'function');
  }

  async #create(request: HttpServletRequest): Promise<AbstractSaml2AuthenticationRequest | null> {
    const registration = await this.#registrations.resolve(request, registrationIdOf(this.#matcher, request));
    if (!registration) return null;
    const party = registration.getAssertingPartyMetadata();
    const post = party.getSingleSignOnServiceBinding() === Saml2MessageBinding.POST;
    const fields = {
      id: `ARQ${randomUUID()}`,
      relayState: (await this.#relayState(request)) || null,
      authenticationRequestUri: party.getSingleSignOnServiceLocation(),
      relyingPartyRegistrationId: registration.getRegistrationId(),
    };
    const options = await this.#optionsFor(request, registration);
    const client = await samlClient(registration, {
      ...options,
      generateUniqueId: () => fields.id,
      skipRequestCompression: post,
    });
    if (post) {
      const message = await client.getAuthorizeMessageAsync('', {});
      return new Saml2PostAuthenticationRequest({ ...fields, samlRequest: message.SAMLRequest as string });
    }
    const query = new URL(await client.getAuthorizeUrlAsync(fields.relayState ?? '', {})).searchParams;
    const samlRequest = query.get(Saml2ParameterNames.SAML_REQUEST) as string;
    return new Saml2RedirectAuthenticationRequest(
      { ...fields, samlRequest },
      query.get(Saml2ParameterNames.SIG_ALG),
      query.get(Saml2ParameterNames.SIGNATURE),
    );
  }

  async #optionsFor(request: HttpServletRequest, registration: RelyingPartyRegistration): Promise<Partial<SamlConfig>> {
    const options: Partial<SamlConfig> = { identifierFormat: registration.getNameIdFormat(), disableRequestedAuthnContext: true };
    await this.#customizer?.({
      getRequest: () => request,
      getRelyingPartyRegistration: () => registration,
      getAuthnRequest: () => ({
        setForceAuthn: (force) => void (options.forceAuthn = force),
        setIsPassive: (passive) => void (options.passive = passive),
        setAuthnContextClassRefs: (...classes) =>
          void Object.assign(options, { authnContext: classes, disableRequestedAuthnContext: classes.length === 0 }),
      }),
    });
    const signing = signingOf(registration);
    if (!signing) return options;
    const { credential, algorithm } = signing;
    const keys = { privateKey: privateKeyPem(credential), publicCert: credential.getCertificate().toString() };
    return { ...options, ...keys, signatureAlgorithm: algorithm, digestAlgorithm: algorithm };
  }
}

export namespace OpenSaml5AuthenticationRequestResolver {
  /** What a customizer is given. */
  export interface AuthnRequestContext {
    getRequest(): HttpServletRequest;
    getRelyingPartyRegistration(): RelyingPartyRegistration;
    getAuthnRequest(): AuthnRequest;
  }

  /** What a customizer may ask of the identity provider. */
  export interface AuthnRequest {
    setForceAuthn(forceAuthn: boolean): void;
    setIsPassive(isPassive: boolean): void;
    /** Asks for exactly one of these ways of logging in. */
    setAuthnContextClassRefs(...classRefs: string[]): void;
  }
}
