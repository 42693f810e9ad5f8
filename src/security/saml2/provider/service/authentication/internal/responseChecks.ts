// node-saml checks signatures and decrypts. It does not refuse a wrong destination, recipient or status, so the rest is here.
import { Saml2ErrorCodes } from '../../../../core/Saml2ErrorCodes.js';
import { loadNodeSaml, privateKeyPem, samlClient } from '../../../../internal/nodeSaml.js';
import { refusal, refuseUnless } from '../../../../internal/refusal.js';
import { type XmlElement, parseXml } from '../../../../internal/XmlElement.js';
import type { Saml2AuthenticationToken } from '../Saml2AuthenticationToken.js';
import type { RelyingPartyRegistration } from '../../registration/RelyingPartyRegistration.js';

const SUCCESS = 'urn:oasis:names:tc:SAML:2.0:status:Success';
const STATUS = /^urn:oasis:names:tc:SAML:2\.0:status:(\w{1,40})$/;

export const MAX_RESPONSE_BYTES = 512 * 1024;

export function parseMessage(xml: string, maxNodes?: number): XmlElement {
  const { MALFORMED_RESPONSE_DATA } = Saml2ErrorCodes;
  refuseUnless(
    xml.length <= MAX_RESPONSE_BYTES,
    MALFORMED_RESPONSE_DATA,
    `The response is larger than ${MAX_RESPONSE_BYTES} bytes`,
  );
  try {
    return parseXml(xml, maxNodes);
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

/** The XML of the one assertion, exactly as a signature covers it. Every signature in sight must hold, and there must be one. */
export async function verifiedAssertionXml(
  response: XmlElement,
  token: Saml2AuthenticationToken,
  maxNodes: number,
): Promise<string> {
  const assertions = [...response.all('saml:Assertion'), ...response.all('saml:EncryptedAssertion')];
  refuseUnless(
    assertions.length === 1,
    Saml2ErrorCodes.MALFORMED_RESPONSE_DATA,
    `The response has ${assertions.length} assertions, not one`,
  );
  const decrypted = response.first('saml:EncryptedAssertion') && (await decrypt(token));
  // Anybody can encrypt for us, so what comes out must keep to the limits too.
  const assertion = decrypted ? parseMessage(decrypted.xml, maxNodes) : response.first('saml:Assertion');
  const client = await samlClient(token.getRelyingPartyRegistration(), {
    decryptionPvk: decrypted?.key,
    wantAuthnResponseSigned: response.first('ds:Signature') !== null,
    wantAssertionsSigned: Boolean(assertion?.first('ds:Signature')),
    audience: false,
    acceptedClockSkewMs: -1,
  });
  // Its failures are dropped, since they quote the message.
  const xml = await client
    .validatePostResponseAsync({ SAMLResponse: Buffer.from(token.getSaml2Response()).toString('base64') })
    .then(
      ({ profile }) => profile?.getAssertionXml?.(),
      () => undefined,
    );
  refuseUnless(
    xml !== undefined,
    Saml2ErrorCodes.INVALID_SIGNATURE,
    'The response is unsigned, altered, incomplete, or signed with a key that is not among the verification credentials',
  );
  return xml;
}

/** The text that node-saml will get from the encrypted assertion, and the key that gives it. */
async function decrypt(token: Saml2AuthenticationToken): Promise<{ xml: string; key: string }> {
  const { decryptXml, parseDomFromString, xpath } = await loadNodeSaml();
  const attempt = async (key: string): Promise<string> => {
    const found = xpath.selectElements(
      await parseDomFromString(token.getSaml2Response()),
      "/*/*[local-name()='EncryptedAssertion']",
    );
    return decryptXml(found.join(''), key);
  };
  for (const key of token.getRelyingPartyRegistration().getDecryptionX509Credentials().map(privateKeyPem)) {
    const xml = await attempt(key).catch(() => null);
    if (xml !== null) return { xml, key };
  }
  throw refusal(
    Saml2ErrorCodes.DECRYPTION_ERROR,
    "None of the registration's decryption credentials opens the assertion. It must be encrypted with rsa-oaep-mgf1p and AES-128 or AES-256.",
  );
}
