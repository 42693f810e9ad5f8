import { inflateRawSync } from 'node:zlib';
import {
  Bean,
  Configuration,
  InMemoryRelyingPartyRegistrationRepository,
  RelyingPartyRegistration,
  Saml2X509Credential,
} from 'vernal';
import { ISSUER, keysOf } from '../../support/identityProvider.js';

export const SP = { entityId: 'urn:example:shop', acs: 'https://shop.example/login/saml2/sso/corp' };

export function registration(id = 'corp') {
  const { privateKey, certificate } = keysOf('sp');
  return RelyingPartyRegistration.withRegistrationId(id)
    .entityId(SP.entityId)
    .assertionConsumerServiceLocation(SP.acs)
    .signingX509Credentials((list) => list.push(Saml2X509Credential.signing(privateKey, certificate)))
    .decryptionX509Credentials((list) => list.push(Saml2X509Credential.decryption(privateKey, certificate)))
    .assertingPartyMetadata((party) =>
      party
        .entityId(ISSUER)
        .singleSignOnServiceLocation('http://127.0.0.1/sso?tenant=a')
        .verificationX509Credentials((list) => list.push(Saml2X509Credential.verification(keysOf('idp').certificate))),
    );
}

/** A configuration with one bean. */
export function beanOf(type, make: () => unknown) {
  class OneBean {
    bean() {
      return make();
    }
  }
  Bean({ name: `the${type.name}`, type, parameters: [] })(
    OneBean.prototype,
    'bean',
    Object.getOwnPropertyDescriptor(OneBean.prototype, 'bean')!,
  );
  Configuration(`declares${type.name}`)(OneBean);
  return OneBean;
}

export const repositoryOf = (...builders: RelyingPartyRegistration.Builder[]) =>
  beanOf(
    InMemoryRelyingPartyRegistrationRepository,
    () => new InMemoryRelyingPartyRegistrationRepository(builders.map((each) => each.build())),
  );

/** A client that keeps its session cookie. */
export function browserOf(send) {
  const browser = {
    cookie: '',
    async send(line: string, form?: Record<string, string>, headers = {}) {
      const answer = await send(
        line,
        { accept: 'text/html', cookie: browser.cookie, ...headers },
        form && new URLSearchParams(form),
      );
      browser.cookie = answer.cookie || browser.cookie;
      return answer;
    },
    /** Posts the form of a generated page. */
    async submit(page: string, action: string, form: Record<string, string>) {
      const _csrf = /name="_csrf" value="([^"]+)"/.exec((await browser.send(`GET ${page}`)).text)![1];
      return browser.send(`POST ${action}`, { ...form, _csrf });
    },
    /** Starts a SAML login, and gives the AuthnRequest. */
    async start(path = '/saml2/authenticate/corp') {
      const url = new URL((await browser.send(`GET ${path}`)).location);
      const xml = inflateRawSync(Buffer.from(url.searchParams.get('SAMLRequest')!, 'base64')).toString();
      return { url, xml, id: / ID="([^"]+)"/.exec(xml)![1] };
    },
    deliver: (xml: string, path = '/login/saml2/sso/corp') =>
      browser.send(`POST ${path}`, { SAMLResponse: Buffer.from(xml).toString('base64') }),
  };
  return browser;
}
