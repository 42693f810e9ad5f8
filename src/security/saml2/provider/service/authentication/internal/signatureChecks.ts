import { setTimeout as sleep } from 'node:timers/promises';
import { Saml2ErrorCodes } from '../../../../core/Saml2ErrorCodes.js';
import { loadNodeSaml, privateKeyPem, samlOptions } from '../../../../internal/nodeSaml.js';
import { refusal, refuseUnless } from '../../../../internal/refusal.js';
import { SamlThread } from '../../../../internal/SamlThread.js';
import type { XmlElement } from '../../../../internal/XmlElement.js';
import type { Saml2AuthenticationToken } from '../Saml2AuthenticationToken.js';
import { parseMessage } from './responseChecks.js';

const UNSIGNED =
  'The response is unsigned, altered, incomplete, or signed with a key that is not among the verification credentials';
/** The refusal of a text that can be altered unnoticed is given at a multiple of this. */
const REFUSAL_MILLIS = 500;
/** A node takes about as long to check as so many characters. */
const NODE_COST = 250;

const thread = new SamlThread();

export interface SignatureRules {
  readonly maxNodes: number;
  readonly unsignedCbcAllowed: boolean;
}

const elementsOf = (element: XmlElement): XmlElement[] => [element, ...element.children.flatMap(elementsOf)];

/** Whether a cipher is named that does not notice changes. The library looks for the name at any depth, in any namespace. */
const isMalleable = (response: XmlElement): boolean =>
  elementsOf(response).some((each) => /#(?:\w+-cbc|rsa-1_5)$/.test(each.attribute('Algorithm') ?? ''));

/** The XML of the one assertion, exactly as a signature covers it. Every signature in sight must hold, and there must be one. */
export async function verifiedAssertionXml(
  response: XmlElement,
  token: Saml2AuthenticationToken,
  { maxNodes, unsignedCbcAllowed }: SignatureRules,
): Promise<string> {
  const count = response.all('saml:Assertion').length + response.all('saml:EncryptedAssertion').length;
  refuseUnless(count === 1, Saml2ErrorCodes.MALFORMED_RESPONSE_DATA, `The response has ${count} assertions, not one`);
  await loadNodeSaml();
  const xml = token.getSaml2Response();
  const cost = xml.length + elementsOf(response).length * NODE_COST;
  const check = (): Promise<string> => openAndVerify(response, token, maxNodes, cost);
  if (!response.first('saml:EncryptedAssertion') || !isMalleable(response)) return check();
  if (response.first('ds:Signature')) {
    const { idpCert } = samlOptions(token.getRelyingPartyRegistration());
    refuseUnless((await thread.run('isSigned', xml, idpCert, cost)) === true, Saml2ErrorCodes.INVALID_SIGNATURE, UNSIGNED);
    return check();
  }
  refuseUnless(
    unsignedCbcAllowed,
    Saml2ErrorCodes.DECRYPTION_ERROR,
    'The assertion is encrypted with CBC in an unsigned response. Have the identity provider use GCM, or sign the response.',
  );
  // Whoever learns how far an altered CBC text got, by the answer or by its time, can work out what it says.
  const began = performance.now();
  return check().catch(async () => {
    await sleep(REFUSAL_MILLIS - ((performance.now() - began) % REFUSAL_MILLIS));
    throw refusal(
      Saml2ErrorCodes.DECRYPTION_ERROR,
      'The assertion does not decrypt to one that is signed by the provider and within the limits. ' +
        'With CBC in an unsigned response no more can be said: have the identity provider use GCM, or sign the response.',
    );
  });
}

async function openAndVerify(
  response: XmlElement,
  token: Saml2AuthenticationToken,
  maxNodes: number,
  cost: number,
): Promise<string> {
  const decrypted = response.first('saml:EncryptedAssertion') && (await decrypt(token, cost));
  // Anybody can encrypt for us, so what comes out must keep to the limits too.
  const assertion = decrypted ? parseMessage(decrypted.xml, maxNodes) : (response.first('saml:Assertion') as XmlElement);
  const options = {
    ...samlOptions(token.getRelyingPartyRegistration()),
    decryptionPvk: decrypted?.key,
    wantAuthnResponseSigned: response.first('ds:Signature') !== null,
    wantAssertionsSigned: assertion.first('ds:Signature') !== null,
    audience: false,
    acceptedClockSkewMs: -1,
  };
  refuseUnless(options.wantAuthnResponseSigned || options.wantAssertionsSigned, Saml2ErrorCodes.INVALID_SIGNATURE, UNSIGNED);
  const hidden = decrypted ? elementsOf(assertion).length * NODE_COST : 0;
  const xml = await thread.run('verify', token.getSaml2Response(), options, cost + hidden);
  refuseUnless(typeof xml === 'string', Saml2ErrorCodes.INVALID_SIGNATURE, UNSIGNED);
  return xml;
}

/** The text that node-saml will get from the encrypted assertion, and the key that gives it. */
async function decrypt(token: Saml2AuthenticationToken, cost: number): Promise<{ xml: string; key: string }> {
  for (const key of token.getRelyingPartyRegistration().getDecryptionX509Credentials().map(privateKeyPem)) {
    const xml = await thread.run('decrypt', token.getSaml2Response(), key, cost);
    if (typeof xml === 'string') return { xml, key };
  }
  throw refusal(
    Saml2ErrorCodes.DECRYPTION_ERROR,
    "None of the registration's decryption credentials opens the assertion. It must be encrypted with rsa-oaep-mgf1p and AES-128 or AES-256.",
  );
}
