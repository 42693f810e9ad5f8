// node-saml checks signatures and decrypts. It does not refuse a wrong destination, recipient or status, so the rest is here.
import { Saml2ErrorCodes } from '../../../../core/Saml2ErrorCodes.js';
import { refusal, refuseUnless } from '../../../../internal/refusal.js';
import { type XmlElement, parseXml } from '../../../../internal/XmlElement.js';
import type { Saml2AuthenticationToken } from '../Saml2AuthenticationToken.js';
import type { RelyingPartyRegistration } from '../../registration/RelyingPartyRegistration.js';

const SUCCESS = 'urn:oasis:names:tc:SAML:2.0:status:Success';
const STATUS = /^urn:oasis:names:tc:SAML:2\.0:status:(\w{1,40})$/;

export const MAX_RESPONSE_BYTES = 512 * 1024;

export function parseMessage(xml: string, maxNodes?: number, beyond?: 'ignore'): XmlElement {
  const { MALFORMED_RESPONSE_DATA } = Saml2ErrorCodes;
  refuseUnless(
    xml.length <= MAX_RESPONSE_BYTES,
    MALFORMED_RESPONSE_DATA,
    `The response is larger than ${MAX_RESPONSE_BYTES} bytes`,
  );
  try {
    return parseXml(xml, maxNodes, beyond);
  } catch (failure) {
    throw refusal(MALFORMED_RESPONSE_DATA, `The response cannot be read: ${(failure as Error).message}`);
  }
}

/** Checks the envelope. It may be unsigned, so it can only add reasons to refuse: the assertion must stand on its own. */
export function checkResponse(response: XmlElement, token: Saml2AuthenticationToken): void {
  const registration = token.getRelyingPartyRegistration();
  refuseUnless(
    response.name === 'samlp:Response',
    Saml2ErrorCodes.UNKNOWN_RESPONSE_CLASS,
    'The message is not a SAML 2.0 Response',
  );
  const status = response.first('samlp:Status', 'samlp:StatusCode');
  if (status?.attribute('Value') !== SUCCESS) {
    const names = [status, status?.first('samlp:StatusCode')].flatMap(
      (each) => STATUS.exec(each?.attribute('Value') ?? '')?.[1] ?? [],
    );
    throw refusal(
      Saml2ErrorCodes.INVALID_RESPONSE,
      `The identity provider did not report success, but: ${names.join(', ') || 'no known status'}`,
    );
  }
  const location = registration.getAssertionConsumerServiceLocation();
  refuseUnless(
    (response.attribute('Destination') || location) === location,
    Saml2ErrorCodes.INVALID_DESTINATION,
    `The response's Destination is not ${location}. Behind a proxy, set server.forward-headers-strategy.`,
  );
  if (response.first('saml:Issuer')) checkIssuer(response, registration);
  refuseUnless(
    answersOurRequest(response, token),
    Saml2ErrorCodes.INVALID_IN_RESPONSE_TO,
    token.getAuthenticationRequest()
      ? 'The response answers another request than the last that this browser made'
      : 'The response answers a request that this session does not hold. A SameSite session cookie is not sent with it.',
  );
}

export function checkIssuer(element: XmlElement, registration: RelyingPartyRegistration): void {
  const expected = registration.getAssertingPartyMetadata().getEntityId();
  const issuers = element.all('saml:Issuer');
  refuseUnless(
    issuers.length === 1 && issuers[0]?.text.trim() === expected,
    Saml2ErrorCodes.INVALID_ISSUER,
    `The Issuer is not ${expected}`,
  );
}

/** A login that the identity provider started answers no request. */
export function answersOurRequest(element: XmlElement, token: Saml2AuthenticationToken): boolean {
  const id = element.attribute('InResponseTo');
  return !id || id === token.getAuthenticationRequest()?.getId();
}
