import { createHash } from 'node:crypto';
import { SmartInitializingSingleton } from '../../../../../context/beans/factory/SmartInitializingSingleton.js';
import { Assert } from '../../../../../lang/Assert.js';
import type { Awaitable } from '../../../../../lang/Awaitable.js';
import type { Class } from '../../../../../lang/Class.js';
import { Duration } from '../../../../../lang/Duration.js';
import type { Lambda } from '../../../../../lang/Functions.js';
import { Implements } from '../../../../../lang/Implements.js';
import { isAssignable } from '../../../../../lang/internal/interfaces.js';
import { Takes } from '../../../../../lang/internal/Takes.js';
import { StringUtils } from '../../../../../lang/StringUtils.js';
import { AuthenticationProvider } from '../../../../authentication/AuthenticationProvider.js';
import type { Authentication } from '../../../../core/Authentication.js';
import { FactorGrantedAuthority } from '../../../../core/authority/FactorGrantedAuthority.js';
import { SimpleGrantedAuthority } from '../../../../core/authority/SimpleGrantedAuthority.js';
import type { GrantedAuthority } from '../../../../core/GrantedAuthority.js';
import { Saml2ErrorCodes } from '../../../core/Saml2ErrorCodes.js';
import { loadNodeSaml } from '../../../internal/nodeSaml.js';
import { refuseUnless } from '../../../internal/refusal.js';
import { DefaultSaml2AuthenticatedPrincipal } from './DefaultSaml2AuthenticatedPrincipal.js';
import { checkAssertion, readAssertion } from './internal/assertionChecks.js';
import { checkResponse, parseMessage } from './internal/responseChecks.js';
import { verifiedAssertionXml } from './internal/signatureChecks.js';
import { UsedAssertions } from './internal/UsedAssertions.js';
import { Saml2AssertionAuthentication } from './Saml2AssertionAuthentication.js';
import { Saml2AuthenticationToken } from './Saml2AuthenticationToken.js';
import { Saml2ReplayCache } from './Saml2ReplayCache.js';
import type { Saml2ResponseAssertionAccessor } from './Saml2ResponseAssertionAccessor.js';
import { required } from '../../../../web/internal/required.js';

type Converter<S, T> = ((source: S) => Awaitable<T>) | { convert(source: S): Awaitable<T> };
type ResponseToken = OpenSaml5AuthenticationProvider.ResponseToken;

const convertWith = <S, T>(converter: Converter<S, T>, source: S): Awaitable<T> =>
  typeof converter === 'function' ? converter(source) : converter.convert(source);

const DEFAULT_SKEW = Duration.ofMinutes(5);

// One for the process: a ProviderManager hands what one provider refuses to the next, which must not take it for new.
const used = new UsedAssertions(250_000);

/**
 * Checks a SAML response: its signatures, issuer, destination, audience, recipient, times, the request that it answers, and that it
 * has not been used before. It has Spring's name, but is built on `@node-saml/node-saml`, which must be installed.
 */
@Implements(AuthenticationProvider, SmartInitializingSingleton)
export class OpenSaml5AuthenticationProvider implements AuthenticationProvider, SmartInitializingSingleton {
  #converter: Converter<ResponseToken, Authentication> = new OpenSaml5AuthenticationProvider.ResponseAuthenticationConverter();
  #clockSkew = DEFAULT_SKEW;
  readonly #rules = { maxNodes: 2000, unsignedCbcAllowed: true };
  #replayCache: Saml2ReplayCache | null = null;

  static createDefaultResponseAuthenticationConverter(): OpenSaml5AuthenticationProvider.ResponseAuthenticationConverter {
    return new OpenSaml5AuthenticationProvider.ResponseAuthenticationConverter();
  }

  async authenticate(authentication: Authentication): Promise<Authentication> {
    const token = authentication as Saml2AuthenticationToken;
    const response = parseMessage(token.getSaml2Response(), this.#rules.maxNodes);
    checkResponse(response, token);
    const xml = await verifiedAssertionXml(response, token, this.#rules);
    const assertion = parseMessage(xml);
    const skew = this.#clockSkew.toMillis();
    // The chain may also have a provider with the default skew, which would take the assertion for longer.
    const validUntil = checkAssertion(assertion, token, skew) + Math.max(skew, DEFAULT_SKEW.toMillis());
    const accessor = readAssertion(assertion, token.getSaml2Response());
    const issuer = token.getRelyingPartyRegistration().getAssertingPartyMetadata().getEntityId();
    const key = createHash('sha256')
      .update(`${issuer}\0${assertion.attribute('ID')}`)
      .digest('base64url');
    const fresh =
      used.markUsed(key, validUntil) &&
      (!this.#replayCache || (await this.#replayCache.markUsed(key, new Date(validUntil))) === true);
    refuseUnless(fresh, Saml2ErrorCodes.INVALID_ASSERTION, 'The assertion has been used before');
    return convertWith(this.#converter, new OpenSaml5AuthenticationProvider.ResponseToken(token, accessor, xml));
  }

  supports(authentication: Class): boolean {
    return isAssignable(Saml2AuthenticationToken, authentication);
  }

  /** Makes the user from a response that has passed every check. It may throw an AuthenticationException to refuse them. */
  setResponseAuthenticationConverter(converter: Converter<ResponseToken, Authentication>): void {
    this.#converter = required(converter, 'converter');
  }

  /** How far the identity provider's clock may be from ours. Five minutes by default. */
  @Takes(Duration)
  setClockSkew(clockSkew: Duration): void {
    Assert.isTrue(clockSkew instanceof Duration && !clockSkew.isNegative(), 'The clock skew must be a Duration of zero or more');
    this.#clockSkew = clockSkew;
  }

  /**
   * How many elements, XML attributes and comments a response may have: 2,000 by default. Anybody can send a response, and checking
   * its signature keeps other responses waiting for a time that grows with this number.
   */
  @Takes(Number)
  setMaxNodes(maxNodes: number): void {
    Assert.isTrue(Number.isInteger(maxNodes) && maxNodes > 0, 'maxNodes must be a whole number above zero');
    this.#rules.maxNodes = maxNodes;
  }

  /**
   * Ours. Whether an assertion may be encrypted with CBC where the response around it is unsigned: true by default, as in Spring.
   * Switch it off if the provider uses GCM or signs its responses, so that no altered text is ever decrypted.
   */
  @Takes(Boolean)
  setUnsignedCbcAllowed(unsignedCbcAllowed: boolean): void {
    this.#rules.unsignedCbcAllowed = unsignedCbcAllowed;
  }

  /** Without one, an assertion is known as used only to this process. */
  setReplayCache(replayCache: Lambda<Saml2ReplayCache, 'markUsed'>): void {
    this.#replayCache = Saml2ReplayCache.of(replayCache);
  }

  /** Stops the start if node-saml is not installed. */
  async afterSingletonsInstantiated(): Promise<void> {
    await loadNodeSaml();
  }
}

export namespace OpenSaml5AuthenticationProvider {
  /** A response that has passed every check. */
  export class ResponseToken {
    readonly #token: Saml2AuthenticationToken;
    readonly #assertion: Saml2ResponseAssertionAccessor;
    readonly #assertionXml: string;

    /** @internal */
    constructor(token: Saml2AuthenticationToken, assertion: Saml2ResponseAssertionAccessor, assertionXml: string) {
      this.#token = token;
      this.#assertion = assertion;
      this.#assertionXml = assertionXml;
    }

    getToken(): Saml2AuthenticationToken {
      return this.#token;
    }

    getAssertion(): Saml2ResponseAssertionAccessor {
      return this.#assertion;
    }

    /** The assertion, decrypted, and exactly as a signature covers it. */
    getAssertionXml(): string {
      return this.#assertionXml;
    }
  }

  /** The default converter. The user is named by the NameID and has `ROLE_USER`; `FACTOR_SAML_RESPONSE` is always added. */
  export class ResponseAuthenticationConverter {
    #name: Converter<Saml2ResponseAssertionAccessor, string> = (assertion) => assertion.getNameId();
    #authorities: Converter<Saml2ResponseAssertionAccessor, Iterable<GrantedAuthority>> = () => [
      new SimpleGrantedAuthority('ROLE_USER'),
    ];

    async convert(responseToken: ResponseToken): Promise<Saml2AssertionAuthentication> {
      const assertion = responseToken.getAssertion();
      const registrationId = responseToken.getToken().getRelyingPartyRegistration().getRegistrationId();
      const name = await convertWith(this.#name, assertion);
      refuseUnless(StringUtils.hasText(name), Saml2ErrorCodes.SUBJECT_NOT_FOUND, 'The principal name converter found no name');
      const principal = new DefaultSaml2AuthenticatedPrincipal(name, assertion);
      principal.setRelyingPartyRegistrationId(registrationId);
      const factor = FactorGrantedAuthority.fromAuthority(FactorGrantedAuthority.SAML_RESPONSE_AUTHORITY);
      const authorities = [...(await convertWith(this.#authorities, assertion)), factor];
      return new Saml2AssertionAuthentication(principal, assertion, authorities, registrationId);
    }

    setPrincipalNameConverter(converter: Converter<Saml2ResponseAssertionAccessor, string>): void {
      this.#name = required(converter, 'converter');
    }

    setGrantedAuthoritiesConverter(converter: Converter<Saml2ResponseAssertionAccessor, Iterable<GrantedAuthority>>): void {
      this.#authorities = required(converter, 'converter');
    }
  }
}
