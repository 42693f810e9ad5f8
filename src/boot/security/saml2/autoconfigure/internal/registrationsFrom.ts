import { X509Certificate, createPrivateKey } from 'node:crypto';
import type { Environment } from '../../../../../context/core/env/Environment.js';
import type { ResourceLoader } from '../../../../../context/core/io/ResourceLoader.js';
import { environmentOfList } from '../../../../../context/internal/listSource.js';
import { childNamesUnder } from '../../../../../context/internal/properties.js';
import { readText } from '../../../../../context/internal/textFiles.js';
import { Assert } from '../../../../../lang/Assert.js';
import { LogFactory } from '../../../../../lang/LogFactory.js';
import { Saml2X509Credential } from '../../../../../security/saml2/core/Saml2X509Credential.js';
import type { AssertingPartyMetadata } from '../../../../../security/saml2/provider/service/registration/AssertingPartyMetadata.js';
import { loadMetadata } from '../../../../../security/saml2/provider/service/registration/internal/metadataReading.js';
import { signingOf } from '../../../../../security/saml2/provider/service/registration/internal/registrations.js';
import { RelyingPartyRegistration } from '../../../../../security/saml2/provider/service/registration/RelyingPartyRegistration.js';
import { Saml2MessageBinding } from '../../../../../security/saml2/provider/service/registration/Saml2MessageBinding.js';
import { Saml2Exception } from '../../../../../security/saml2/Saml2Exception.js';
import { textProperty } from '../../../../internal/settings.js';

const logger = LogFactory.getLog('vernal.boot.security.saml2.autoconfigure.Saml2RelyingPartyAutoConfiguration');

export const REGISTRATIONS = 'spring.security.saml2.relyingparty.registration';

/** The registrations that the properties describe. */
export function registrationsFrom(environment: Environment, loader: ResourceLoader): Promise<RelyingPartyRegistration[]> {
  return Promise.all(
    childNamesUnder(environment, REGISTRATIONS).map((id) =>
      new RegistrationProperties(environment, loader, id).build().catch((failure: unknown) => {
        throw new Saml2Exception(`${REGISTRATIONS}.${id} cannot be used. ${(failure as Error).message}`, failure);
      }),
    ),
  );
}

class RegistrationProperties {
  readonly #environment: Environment;
  readonly #loader: ResourceLoader;
  readonly #id: string;

  constructor(environment: Environment, loader: ResourceLoader, id: string) {
    this.#environment = environment;
    this.#loader = loader;
    this.#id = id;
  }

  async build(): Promise<RelyingPartyRegistration> {
    if (
      ['singlelogout', 'assertingparty.singlelogout'].some(
        (name) => childNamesUnder(this.#environment, this.#key(name)).length > 0,
      )
    )
      logger.warn(`${this.#key('singlelogout')} has no effect: a logout ends only this application's session.`);
    const builder = await this.#start();
    this.#with('entity-id', (id) => builder.entityId(id));
    this.#with('name-id-format', (format) => builder.nameIdFormat(format));
    this.#with('acs.location', (location) => builder.assertionConsumerServiceLocation(location));
    this.#with('acs.binding', (binding) =>
      builder.assertionConsumerServiceBinding(Saml2MessageBinding.valueOf(binding.toUpperCase())),
    );
    const { SIGNING, DECRYPTION } = Saml2X509Credential.Saml2X509CredentialType;
    const registration = builder
      .signingX509Credentials((list) => list.push(...this.#ownCredentials('signing', SIGNING)))
      .decryptionX509Credentials((list) => list.push(...this.#ownCredentials('decryption', DECRYPTION)))
      .assertingPartyMetadata((party) => this.#describe(party))
      .build();
    signingOf(registration);
    return registration;
  }

  async #start(): Promise<RelyingPartyRegistration.Builder> {
    const location = this.#text('assertingparty.metadata-uri');
    if (!location) return RelyingPartyRegistration.withRegistrationId(this.#id);
    const entityId = this.#text('assertingparty.entity-id');
    const party = (await loadMetadata(location, this.#loader)).find((each) => !entityId || each.getEntityId() === entityId);
    Assert.state(party !== undefined, `Its metadata describes no identity provider with the entity id ${entityId}`);
    return RelyingPartyRegistration.withAssertingPartyMetadata(party).registrationId(this.#id);
  }

  #describe(party: AssertingPartyMetadata.Builder): void {
    this.#with('assertingparty.entity-id', (id) => party.entityId(id));
    this.#with('assertingparty.singlesignon.url', (url) => party.singleSignOnServiceLocation(url));
    this.#with('assertingparty.singlesignon.binding', (binding) =>
      party.singleSignOnServiceBinding(Saml2MessageBinding.valueOf(binding.toUpperCase())),
    );
    const sign = this.#environment.getProperty(this.#key('assertingparty.singlesignon.sign-request'), Boolean);
    if (sign !== null) party.wantAuthnRequestsSigned(sign);
    const certificates = this.#items('assertingparty.verification.credentials', (list, entry) => list.#certificate(entry));
    party.verificationX509Credentials((list) => list.push(...certificates.map((each) => Saml2X509Credential.verification(each))));
  }

  #ownCredentials(name: string, use: Saml2X509Credential.Saml2X509CredentialType): Saml2X509Credential[] {
    return this.#items(`${name}.credentials`, (list, entry) => {
      const key = list.#read(`${entry}.private-key-location`, 'an unencrypted private key in PEM form', createPrivateKey);
      return new Saml2X509Credential(key, list.#certificate(entry), use);
    });
  }

  #certificate(entry: string): X509Certificate {
    return this.#read(
      `${entry}.certificate-location`,
      'a certificate in PEM or DER form',
      (content) => new X509Certificate(content),
    );
  }

  #read<T>(name: string, expected: string, parse: (content: Buffer | string) => T): T {
    const location = this.#text(name);
    Assert.state(location !== null, `${name} is missing`);
    const resource = this.#loader.getResource(location);
    Assert.state(resource.exists(), `${name} names ${resource.getDescription()}, which does not exist`);
    try {
      const bytes = resource.getContentAsByteArray();
      // DER starts with a long SEQUENCE. PEM is text, which an editor may have given a byte-order mark.
      return parse(bytes[0] === 0x30 && bytes[1] === 0x82 ? bytes : readText(resource));
    } catch (failure) {
      throw new Saml2Exception(`${name} names ${resource.getDescription()}, which is not ${expected}`, failure);
    }
  }

  #items<T>(name: string, read: (list: RegistrationProperties, entry: string) => T): T[] {
    const list = new RegistrationProperties(environmentOfList(this.#environment, this.#key(name)), this.#loader, this.#id);
    return childNamesUnder(list.#environment, this.#key(name))
      .sort((left, right) => Number(left) - Number(right))
      .map((index) => read(list, `${name}[${index}]`));
  }

  #with(name: string, use: (value: string) => unknown): void {
    const value = this.#text(name);
    if (value !== null) use(value);
  }

  #text(name: string): string | null {
    return textProperty(this.#environment, this.#key(name));
  }

  #key(name: string): string {
    return `${REGISTRATIONS}.${this.#id}.${name}`;
  }
}
