import { Implements } from '../../../../../lang/Implements.js';
import { flatten } from '../../../../../lang/internal/collections.js';
import type { Saml2X509Credential } from '../../../core/Saml2X509Credential.js';
import { NAMESPACES } from '../../../internal/XmlElement.js';
import { Saml2MetadataResolver } from './Saml2MetadataResolver.js';
import type { RelyingPartyRegistration } from '../registration/RelyingPartyRegistration.js';
import { type Markup, markup } from '../../../../web/authentication/ui/internal/markup.js';

/** Writes unsigned metadata: an EntityDescriptor for one registration, an EntitiesDescriptor for several. */
@Implements(Saml2MetadataResolver)
export class OpenSaml5MetadataResolver implements Saml2MetadataResolver {
  resolve(registrations: RelyingPartyRegistration | Iterable<RelyingPartyRegistration>): string {
    const entities = flatten<RelyingPartyRegistration>([registrations]).map(entityOf);
    const root =
      entities.length === 1
        ? entities
        : markup`<md:EntitiesDescriptor xmlns:md="${NAMESPACES.md}">\n${entities}\n</md:EntitiesDescriptor>`;
    return markup`<?xml version="1.0" encoding="UTF-8"?>\n${root}\n`.text;
  }
}

function entityOf(registration: RelyingPartyRegistration): Markup {
  const format = registration.getNameIdFormat();
  const signed = registration.isAuthnRequestsSigned() || registration.getAssertingPartyMetadata().getWantAuthnRequestsSigned();
  const parts = [
    ...registration.getSigningX509Credentials().map((each) => keyOf(each, 'signing')),
    ...registration.getDecryptionX509Credentials().map((each) => keyOf(each, 'encryption')),
    ...(format ? [markup`<md:NameIDFormat>${format}</md:NameIDFormat>`] : []),
    markup`<md:AssertionConsumerService Binding="${registration.getAssertionConsumerServiceBinding().getUrn()}" Location="${registration.getAssertionConsumerServiceLocation()}" index="1"/>`,
  ];
  return markup`<md:EntityDescriptor xmlns:md="${NAMESPACES.md}" entityID="${registration.getEntityId()}">
<md:SPSSODescriptor AuthnRequestsSigned="${String(signed)}" protocolSupportEnumeration="${NAMESPACES.samlp}">
${parts}
</md:SPSSODescriptor>
</md:EntityDescriptor>`;
}

function keyOf(credential: Saml2X509Credential, use: string): Markup {
  return markup`<md:KeyDescriptor use="${use}">
<ds:KeyInfo xmlns:ds="${NAMESPACES.ds}"><ds:X509Data><ds:X509Certificate>${credential.getCertificate().raw.toString('base64')}</ds:X509Certificate></ds:X509Data></ds:KeyInfo>
</md:KeyDescriptor>`;
}
