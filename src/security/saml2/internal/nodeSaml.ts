import type { KeyObject } from 'node:crypto';
import type * as NodeSaml from '@node-saml/node-saml';
import type * as NodeSamlXml from '@node-saml/node-saml/lib/xml.js';
import { importOptional } from '../../../lang/internal/importOptional.js';
import type { Saml2X509Credential } from '../core/Saml2X509Credential.js';
import type { RelyingPartyRegistration } from '../provider/service/registration/RelyingPartyRegistration.js';

/** The signature algorithms that node-saml signs with, by the names that it has for them. */
export const SIGNING_ALGORITHMS = new Map<string, 'sha1' | 'sha256' | 'sha512'>([
  ['http://www.w3.org/2001/04/xmldsig-more#rsa-sha256', 'sha256'],
  ['http://www.w3.org/2001/04/xmldsig-more#rsa-sha512', 'sha512'],
  ['http://www.w3.org/2000/09/xmldsig#rsa-sha1', 'sha1'],
]);

/** With its XML helpers, which its main module keeps to itself. */
export function loadNodeSaml(): Promise<Omit<typeof NodeSaml & typeof NodeSamlXml, 'default'>> {
  return importOptional('@node-saml/node-saml', 'SAML login', async () => ({
    ...(await import('@node-saml/node-saml')),
    ...(await import('@node-saml/node-saml/lib/xml.js')),
  }));
}

/** A client for one exchange with the registration's identity provider. */
export async function samlClient(
  registration: RelyingPartyRegistration,
  options: Partial<NodeSaml.SamlConfig>,
): Promise<NodeSaml.SAML> {
  const { SAML } = await loadNodeSaml();
  return new SAML({ ...samlOptions(registration), ...options });
}

export function samlOptions(registration: RelyingPartyRegistration): NodeSaml.SamlConfig {
  const party = registration.getAssertingPartyMetadata();
  return {
    issuer: registration.getEntityId(),
    callbackUrl: registration.getAssertionConsumerServiceLocation(),
    entryPoint: party.getSingleSignOnServiceLocation(),
    idpCert: party.getVerificationX509Credentials().map((each) => each.getCertificate().toString()),
  };
}

export function privateKeyPem(credential: Saml2X509Credential): string {
  return (credential.getPrivateKey() as KeyObject).export({ type: 'pkcs8', format: 'pem' }).toString();
}
