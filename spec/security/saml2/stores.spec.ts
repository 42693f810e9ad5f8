import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { Configuration, Customizer, EnableMultiFactorAuthentication, SessionSerializer } from 'vernal';
import { samlResponse } from '../../support/identityProvider.js';
import { postgres } from '../../support/postgres.js';
import { redisServer } from '../../support/redis.js';
import { TwoUsers, WhoAmI, applications, chainOf } from '../../support/securedApplication.js';
import { mailbox } from '../ott/mailbox.js';
import { SP, browserOf, registration, repositoryOf } from './site.js';

@Configuration
@EnableMultiFactorAuthentication({ authorities: ['FACTOR_SAML_RESPONSE', 'FACTOR_OTT'] })
class Factors {}

for (const store of ['Redis', 'PostgreSQL']) {
  describe(`SAML and one-time-token logins, with sessions in ${store},`, () => {
    const start = applications();
    let args: string[];
    let redis;
    before(async function () {
      redis = store === 'Redis' ? await redisServer(this) : null;
      args = redis
        ? [...redis.args, '--spring.session.store-type=redis']
        : [...(await postgres(this)).args, '--spring.session.store-type=jdbc', '--spring.session.jdbc.initialize-schema=always'];
    });
    after(() => redis?.kill());

    it('fail, succeed and add up while each request goes to another server than the last', async () => {
      const mail = mailbox();
      const chain = chainOf((http) =>
        http
          .authorizeHttpRequests((rules) => rules.anyRequest().authenticated())
          .saml2Login(Customizer.withDefaults())
          .oneTimeTokenLogin(mail.customizer),
      );
      const components = [WhoAmI, TwoUsers, Factors, chain, repositoryOf(registration())];
      const servers = [await start(components, { args }), await start(components, { args })];
      let turn = 0;
      const browser = browserOf((line, headers, body) => servers[turn++ % 2].send(line, headers, body));
      const samlLogIn = async (how = {}) =>
        browser.deliver(await samlResponse(SP, (await browser.start()).id, { values: { NameID: 'alice' }, ...how }));

      expect((await samlLogIn({ signer: 'stranger' })).location).to.equal('/login?error');
      expect((await browser.submit('/login/ott', '/login/ott', { token: 'wrong' })).location).to.equal('/login?error');
      expect((await samlLogIn()).location).to.equal('/');
      expect(browser.cookie).to.match(/^SESSION=/);
      expect((await browser.send('GET /me')).location).to.equal('/login?factor.type=ott&factor.reason=missing');
      await mail.logIn(browser, 'alice');
      expect((await browser.send('GET /me')).text).to.equal('/me as alice');
      await samlLogIn();
      expect((await browser.send('GET /me')).text).to.equal('/me as alice');
    });
  });
}

describe('the stored form of SAML and one-time-token logins', () => {
  const stored = JSON.parse(readFileSync(new URL('fixtures/logins-1.json', import.meta.url), 'utf8'));
  const serializer = new SessionSerializer();
  const read = (name) => serializer.deserialize(name, JSON.stringify(stored[name]));

  it('is still read', () => {
    const [saml, redirect] = [read('assertionLogin'), read('redirect')];
    expect([saml.getName(), saml.isAuthenticated(), saml.getRelyingPartyRegistrationId()]).to.deep.equal(['alice', true, 'corp']);
    expect([saml.getPrincipal().getFirstAttribute('since'), saml.getCredentials().getSessionIndexes()]).to.deep.equal([
      new Date(0),
      ['s-1'],
    ]);
    expect([redirect.getId(), redirect.getSignature(), read('post').getBinding().name()]).to.deep.equal(['ARQ1', 'c2ln', 'POST']);
    expect(read('samlFailure').getSaml2Error().getErrorCode()).to.equal('invalid_issuer');
    expect([read('samlLogin').getSaml2Response(), read('tokenLogin').getName()]).to.deep.equal(['<r/>', 'alice']);
  });

  it('is still written', () => {
    for (const name of Object.keys(stored))
      expect(JSON.parse(serializer.serialize(name, read(name)))).to.deep.equal(stored[name]);
  });
});
