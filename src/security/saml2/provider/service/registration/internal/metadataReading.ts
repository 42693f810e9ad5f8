import { X509Certificate } from 'node:crypto';
import type { Resource } from '../../../../../../context/core/io/Resource.js';
import type { ResourceLoader } from '../../../../../../context/core/io/ResourceLoader.js';
import { decodeFile, readText } from '../../../../../../context/internal/textFiles.js';
import { Assert } from '../../../../../../lang/Assert.js';
import { callServer, describeServer } from '../../../../../oauth2/core/internal/callServer.js';
import { Saml2X509Credential } from '../../../../core/Saml2X509Credential.js';
import { NAMESPACES, type XmlElement, parseXml } from '../../../../internal/XmlElement.js';
import { AssertingPartyMetadata } from '../AssertingPartyMetadata.js';
import { Saml2MessageBinding } from '../Saml2MessageBinding.js';
import { Saml2Exception } from '../../../../Saml2Exception.js';

const ALGORITHMS = '{urn:oasis:names:tc:SAML:metadata:algsupport}SigningMethod';
const TEXT_OPTIONS = { declared: (head: string) => /^<\?xml[^>]{0,60}encoding=["']([\w.-]+)/.exec(head)?.[1] };

/** The identity providers, at least one, that the metadata at a location describes. */
export async function loadMetadata(location: string, loader: ResourceLoader): Promise<AssertingPartyMetadata[]> {
  if (!/^https?:/i.test(location)) return readMetadata(loader.getResource(location));
  const answer = await callServer(location, { headers: { accept: 'application/samlmetadata+xml, */*' } }).catch(
    (failure: unknown) => {
      throw new Saml2Exception(`The SAML metadata could not be loaded. ${(failure as Error).message}`, failure);
    },
  );
  const name = `The SAML metadata at ${describeServer(new URL(location))}`;
  if (answer.status !== 200) throw new Saml2Exception(`${name} could not be loaded: the answer had status ${answer.status}`);
  return partiesIn(decodeFile(answer.bytes, name, { ...TEXT_OPTIONS, fallback: 'ISO-8859-1' }), name);
}

export function readMetadata(source: string | Buffer | Resource): AssertingPartyMetadata[] {
  const name = 'The SAML metadata';
  if (typeof source === 'string') return partiesIn(source, name);
  if (Buffer.isBuffer(source)) return partiesIn(decodeFile(source, name, TEXT_OPTIONS), name);
  return partiesIn(readText(source, TEXT_OPTIONS), source.getDescription());
}

function partiesIn(text: string, name: string): AssertingPartyMetadata[] {
  try {
    // Text that was pasted into a file often starts with a blank line, which XML forbids before its declaration.
    const parties = entitiesIn(parseXml(text.replace(/^(\s*)<\?xml\s[^>]{0,200}\?>/, '$1'))).flatMap((entity) => {
      const roles = entity.all('md:IDPSSODescriptor');
      const role = roles.find((each) => each.attribute('protocolSupportEnumeration')?.includes(NAMESPACES.samlp));
      return role ? [partyOf(entity, role)] : [];
    });
    Assert.notEmpty(parties, 'no SAML 2.0 identity provider (IDPSSODescriptor) is described');
    return parties;
  } catch (failure) {
    throw new Saml2Exception(`${name}, ${(failure as Error).message}`, failure);
  }
}

function entitiesIn(element: XmlElement): XmlElement[] {
  if (element.name === 'md:EntitiesDescriptor') return element.children.flatMap(entitiesIn);
  return element.name === 'md:EntityDescriptor' ? [element] : [];
}

function partyOf(entity: XmlElement, role: XmlElement): AssertingPartyMetadata {
  const entityId = entity.attribute('entityID') ?? '';
  const service = role.all('md:SingleSignOnService').find((each) => Saml2MessageBinding.from(each.attribute('Binding')));
  Assert.notNull(service, `${entityId} has no SingleSignOnService with the binding HTTP-Redirect or HTTP-POST`);
  const algorithms = [role, entity].map((each) => each.all('md:Extensions', ALGORITHMS)).find((found) => found.length > 0) ?? [];
  return new AssertingPartyMetadata.Builder()
    .entityId(entityId)
    .wantAuthnRequestsSigned(['true', '1'].includes(role.attribute('WantAuthnRequestsSigned') ?? ''))
    .signingAlgorithms((list) => list.push(...algorithms.flatMap((each) => each.attribute('Algorithm') ?? [])))
    .verificationX509Credentials((list) =>
      list.push(...certificatesOf(role, 'signing').map((each) => Saml2X509Credential.verification(each))),
    )
    .encryptionX509Credentials((list) =>
      list.push(...certificatesOf(role, 'encryption').map((each) => Saml2X509Credential.encryption(each))),
    )
    .singleSignOnServiceLocation(service.attribute('Location') ?? '')
    .singleSignOnServiceBinding(Saml2MessageBinding.from(service.attribute('Binding')) as Saml2MessageBinding)
    .build();
}

/** A key that states no use has both. */
function certificatesOf(role: XmlElement, use: string): X509Certificate[] {
  return role
    .all('md:KeyDescriptor')
    .filter((key) => (key.attribute('use') ?? use) === use)
    .flatMap((key) => key.all('ds:KeyInfo', 'ds:X509Data', 'ds:X509Certificate'))
    .map(({ text }) => {
      try {
        return new X509Certificate(Buffer.from(text, 'base64'));
      } catch (failure) {
        throw new Saml2Exception(`an X509Certificate for ${use} is damaged`, failure);
      }
    });
}
