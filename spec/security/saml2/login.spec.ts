import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect } from 'chai';
import {
  ByteArrayResource,
  Customizer,
  DisabledException,
  FilterChainProxy,
  OpenSaml5AuthenticationProvider,
  OpenSaml5AuthenticationRequestResolver,
  InMemoryRelyingPartyRegistrationRepository,
  ProviderManager,
  RelyingPartyRegistrations,
  Saml2Authentication,
  Saml2MessageBinding,
  Saml2WebSsoAuthenticationFilter,
  Saml2WebSsoAuthenticationRequestFilter,
  Saml2X509Credential,
  SimpleGrantedAuthority,
  UserDetailsService,
} from 'vernal';
import { useBoot } from '../../support/bootApplication.js';
import { launchChromium } from '../../support/chromium.js';
import { failureOf } from '../../support/failureOf.js';
import { ISSUER, identityProvider, keysOf, samlResponse } from '../../support/identityProvider.js';
import { WhoAmI, applications, chainOf } from '../../support/securedApplication.js';
import { SP, beanOf, browserOf, registration, repositoryOf } from './site.js';

const PREFIX = '--spring.security.saml2.relyingparty.registration.corp';
const samlChain = (customizer: (saml) => unknown = Customizer.withDefaults(), rule = (any) => any.authenticated()) =>
  chainOf((http) =>
    http
      .authorizeHttpRequests((rules) => rule(rules.anyRequest()))
      .saml2Login(customizer)
      .saml2Metadata(Customizer.withDefaults()),
  );
const messagesOf = (failure) => (failure ? `${failure.message}\n${messagesOf(failure.cause)}` : '');

describe('SAML login', () => {
  const start = applications();
  const { folderOf } = useBoot();
  let idp: Awaited<ReturnType<typeof identityProvider>>;
  before(async () => (idp = await identityProvider()));
  after(() => idp.stop());

  function properties(...more: string[]) {
    const { keyPem, pem } = keysOf('sp');
    const folder = folderOf({ key: `\ufeff${keyPem.replaceAll('\n', '\r\n')}`, cert: pem });
    return [
      `${PREFIX}.assertingparty.metadata-uri=${idp.origin}/metadata`,
      `${PREFIX}.signing.credentials[0].private-key-location=file:${join(folder, 'key')}`,
      `${PREFIX}.signing.credentials[0].certificate-location=file:${join(folder, 'cert')}`,
      ...more,
    ];
  }

  it('goes by a signed redirect to the identity provider and back to the page, in a new session', async () => {
    const { send } = await start([WhoAmI, samlChain()], { args: properties() });
    idp.trust((await send('GET /saml2/metadata')).text);
    const browser = browserOf(send);
    expect((await browser.send('GET /orders')).location).to.equal('/saml2/authenticate?registrationId=corp');
    const { url } = await browser.start('/saml2/authenticate?registrationId=corp');
    expect(url.searchParams.get('SigAlg')).to.match(/rsa-sha256$/);
    expect((await fetch(url.href.replace('RelayState=', '$&x'))).status).to.equal(400);
    const [, action, SAMLResponse] = /action="(.+?)".*value="(.+?)"/.exec(await (await fetch(url)).text())!;
    const before = browser.cookie;
    expect((await browser.send(`POST ${new URL(action).pathname}`, { SAMLResponse })).location).to.equal('/orders?continue');
    expect(browser.cookie).not.to.equal(before);
    expect((await browser.send('GET /orders')).text).to.equal('/orders as alice@example.com');
  });

  it('goes by a signed form that submits itself, in Chromium', async function () {
    const chromium = await launchChromium(this);
    try {
      const { send, context } = await start([WhoAmI, samlChain()], {
        args: properties(`${PREFIX}.assertingparty.singlesignon.binding=post`),
      });
      idp.trust((await send('GET /saml2/metadata/corp')).text);
      const page = await chromium.newPage();
      await page.goto(`http://127.0.0.1:${context.getWebServer().getPort()}/orders`, { waitUntil: 'commit' });
      await page.getByRole('button', { name: 'Log in' }).click();
      await page.waitForURL(/orders/);
      expect(await page.textContent('body')).to.equal('/orders as alice@example.com');
    } finally {
      await chromium.close();
    }
  });

  it('is set up by properties alone, which leave no generated user', async () => {
    const certificate = join(folderOf({ cert: keysOf('idp').certificate.raw }), 'cert');
    const args = [
      `entity-id=${SP.entityId}`,
      `acs.location=${SP.acs}`,
      'name-id-format=urn:example:format',
      `assertingparty.entity-id=${ISSUER}`,
      `assertingparty.singlesignon.url=${idp.origin}/sso`,
      'assertingparty.singlesignon.sign-request=false',
      `assertingparty.verification.credentials[0].certificate-location=file:${certificate}`,
    ].map((each) => `${PREFIX}.${each}`);
    const { send, context } = await start([WhoAmI], { args });
    const browser = browserOf(send);
    const { id, url, xml } = await browser.start();
    expect([...url.searchParams.keys()]).to.deep.equal(['SAMLRequest', 'RelayState']);
    expect(xml).to.contain('Format="urn:example:format"');
    await browser.deliver(await samlResponse(SP, id));
    expect((await browser.send('GET /me')).text).to.equal('/me as alice@example.com');
    expect(context.getBeanNamesForType(UserDetailsService)).to.deep.equal([]);
  });

  it('trusts only the certificates of the first property source that lists any', async () => {
    const folder = folderOf({ idp: keysOf('idp').pem, sp: keysOf('sp').pem });
    const party = (setting: string) => `${PREFIX}.assertingparty.${setting}`;
    const listing = (name: string, index: number) =>
      party(`verification.credentials[${index}].certificate-location=file:${join(folder, name)}`);
    const base = [`entity-id=${ISSUER}`, 'singlesignon.url=http://127.0.0.1/sso', 'singlesignon.sign-request=false'].map(party);
    const text = [...base, listing('sp', 0), listing('sp', 1)].map((line) => line.slice(2)).join('\n');
    const file = join(folderOf({ 'base.properties': text }), 'base.properties');
    const { context } = await start([WhoAmI], { args: [`--spring.config.import=file:${file}`, listing('idp', 0)] });
    const found = await context.getBean(InMemoryRelyingPartyRegistrationRepository).findByRegistrationId('corp');
    const trusted = [...found!.getAssertingPartyMetadata().getVerificationX509Credentials()];
    expect(trusted.map((each) => each.getCertificate().subject)).to.deep.equal(['CN=idp']);
  });

  it('refuses to start when requests must be signed and there is no key', async () => {
    const failure = await failureOf(start([], { args: properties().slice(0, 1) }));
    expect(messagesOf(failure)).to.contain('registration.corp').and.contain('no RSA signing credential');
  });

  it('starts no login for a script or an icon, and shows a failure on the login page', async () => {
    const browser = browserOf((await start([WhoAmI, samlChain(), repositoryOf(registration())])).send);
    expect((await browser.send('GET /a', undefined, { 'x-requested-with': 'XMLHttpRequest' })).location).to.equal('/login');
    expect((await browser.send('GET /favicon.ico')).location).to.equal('/login');
    expect((await browser.send('GET /login?error')).text).to.contain('role="alert"');
    expect((await browser.send('GET /saml2/authenticate/unknown')).location).to.equal('/saml2/authenticate?registrationId=corp');
    expect((await browser.start()).url.search).to.match(/^\?tenant=a&SAMLRequest=/);
  });

  it('lists several providers on the login page, and publishes the metadata of each and all', async () => {
    const { send } = await start([
      WhoAmI,
      samlChain(),
      repositoryOf(registration(), registration('a&b').entityId('urn:{registrationId}')),
    ]);
    const browser = browserOf(send);
    expect((await browser.send('GET /orders')).location).to.equal('/login');
    expect((await browser.send('GET /login')).text).to.contain('href="/saml2/authenticate?registrationId=a%26b"');
    expect((await browser.start('/saml2/authenticate?registrationId=a%26b')).xml).to.contain('>urn:a&amp;b<');
    const one = await send('GET /saml2/service-provider-metadata/a&b');
    expect(one.text).to.contain('entityID="urn:a&amp;b"').and.contain('use="encryption"').and.not.contain('PRIVATE');
    expect(one.headers.get('content-type')).to.equal('application/samlmetadata+xml;charset=UTF-8');
    expect((await send('GET /saml2/metadata')).text.match(/<md:Entit\w+/g)).to.deep.equal([
      '<md:EntitiesDescriptor',
      '<md:EntityDescriptor',
      '<md:EntityDescriptor',
    ]);
    expect((await send('GET /saml2/metadata/unknown')).status).to.equal(401);
  });

  it('lets a provider bean map groups to authorities', async () => {
    const converter = new OpenSaml5AuthenticationProvider.ResponseAuthenticationConverter();
    converter.setGrantedAuthoritiesConverter((assertion) =>
      assertion.getAttribute('groups')!.map((group) => new SimpleGrantedAuthority(`ROLE_${group}`)),
    );
    const provider = new OpenSaml5AuthenticationProvider();
    provider.setResponseAuthenticationConverter(converter);
    const chain = samlChain(undefined, (any) => any.hasRole('staff'));
    const browser = browserOf(
      (await start([WhoAmI, chain, repositoryOf(registration()), beanOf(OpenSaml5AuthenticationProvider, () => provider)])).send,
    );
    await browser.deliver(await samlResponse(SP, null));
    expect((await browser.send('GET /me')).status).to.equal(200);
  });

  it('takes its own URLs, request resolver and manager, whose converter may rename or refuse a user', async () => {
    const provider = new OpenSaml5AuthenticationProvider();
    provider.setResponseAuthenticationConverter(async (response) => {
      const [name] = response.getAssertion().getNameId().split('@');
      if (name === 'gone') throw new DisabledException('Left the company');
      return new Saml2Authentication({ getName: () => name }, response.getToken().getSaml2Response(), []);
    });
    const repository = new InMemoryRelyingPartyRegistrationRepository(registration().build());
    const resolver = new OpenSaml5AuthenticationRequestResolver(repository);
    resolver.setRelayStateResolver(() => 'a b*~');
    resolver.setAuthnRequestCustomizer((context) => context.getAuthnRequest().setForceAuthn(true));
    const chain = samlChain((saml) =>
      saml
        .relyingPartyRegistrationRepository(repository)
        .loginPage('/signin')
        .loginProcessingUrl('/acs')
        .authenticationRequestResolver(resolver)
        .authenticationManager(new ProviderManager(provider)),
    );
    const browser = browserOf((await start([WhoAmI, chain])).send);
    expect((await browser.send('GET /me')).location).to.equal('/signin');
    const { id, xml, url } = await browser.start();
    expect([xml.includes('ForceAuthn="true"'), url.searchParams.get('RelayState')]).to.deep.equal([true, 'a b*~']);
    expect((await browser.deliver(await samlResponse(SP, id, { values: { NameID: 'gone@x' } }), '/acs')).location).to.equal(
      '/signin?error',
    );
    await browser.deliver(await samlResponse(SP, null), '/acs');
    expect((await browser.send('GET /me')).text).to.equal('/me as alice');
  });

  it('offers its filters as positions to a chain with no SAML, in Spring’s order', async () => {
    const doFilter = (request, response, chain) => chain.doFilter(request, response);
    const [early, late] = [
      new (class Early {
        doFilter = doFilter;
      })(),
      new (class Late {
        doFilter = doFilter;
      })(),
    ];
    const chain = chainOf((http) =>
      http.addFilterBefore(late, Saml2WebSsoAuthenticationFilter).addFilterBefore(early, Saml2WebSsoAuthenticationRequestFilter),
    );
    const filters = (await start([chain])).context.getBean(FilterChainProxy).getFilters('/')!;
    const logout = filters.findIndex((each) => each.constructor.name === 'LogoutFilter');
    expect(filters.slice(logout + 1, logout + 3)).to.have.ordered.members([early, late]);
  });

  describe('RelyingPartyRegistrations', () => {
    const partyOf = (source) => RelyingPartyRegistrations.fromMetadata(source).build().getAssertingPartyMetadata();

    it('reads the provider, its binding and its certificate', async () => {
      const party = (await RelyingPartyRegistrations.fromMetadataLocation(`${idp.origin}/metadata`))
        .build()
        .getAssertingPartyMetadata();
      expect([party.getEntityId(), party.getSingleSignOnServiceLocation(), party.getWantAuthnRequestsSigned()]).to.deep.equal([
        ISSUER,
        `${idp.origin}/sso`,
        true,
      ]);
      expect(party.getSingleSignOnServiceBinding()).to.equal(Saml2MessageBinding.REDIRECT);
      expect(
        party.getVerificationX509Credentials()[0].equals(Saml2X509Credential.verification(keysOf('idp').certificate)),
      ).to.equal(true);
    });

    it('reads files with a byte-order mark, in UTF-16 or in a declared encoding', () => {
      const xml = idp.metadata.replace(ISSUER, 'urn:é');
      for (const bytes of [
        Buffer.from(`\ufeff${xml}`),
        Buffer.from(`\ufeff${xml}`, 'utf16le'),
        Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>\r\n${xml}`, 'latin1'),
      ])
        expect(partyOf(new ByteArrayResource(bytes)).getEntityId()).to.equal('urn:é');
    });

    it('reads each provider of a federation', () => {
      const xml = `<EntitiesDescriptor xmlns="urn:oasis:names:tc:SAML:2.0:metadata">${idp.metadata}<EntityDescriptor entityID="sp"/>${idp.metadata.replace(ISSUER, 'urn:b')}</EntitiesDescriptor>`;
      expect(RelyingPartyRegistrations.collectionFromMetadata(xml).map((each) => each.build().getRegistrationId())).to.deep.equal(
        [ISSUER, 'urn:b'],
      );
    });

    it('names what is wrong with a document', () => {
      expect(() => partyOf('<a>\n<b></a>')).to.throw('line 2: this is not well-formed XML');
      expect(() => partyOf('<html/>')).to.throw('no SAML 2.0 identity provider');
      expect(() => partyOf(idp.metadata.replace('use="signing"', 'use="encryption"'))).to.throw('needs verification credentials');
    });

    it('names a server that is down', async () => {
      const server = createServer().listen(0, '127.0.0.1');
      await once(server, 'listening');
      const url = `http://127.0.0.1:${(server.address() as { port: number }).port}/metadata`;
      server.on('connection', (socket) => socket.destroy());
      const failure = await failureOf(RelyingPartyRegistrations.fromMetadataLocation(url));
      server.close();
      expect(failure.message).to.contain('could not be loaded').and.contain(url);
    });
  });

  it('Saml2X509Credential refuses a key that is not its certificate’s', () => {
    expect(() => Saml2X509Credential.signing(keysOf('sp').privateKey, keysOf('idp').certificate)).to.throw(
      'private key of its certificate',
    );
  });
});
