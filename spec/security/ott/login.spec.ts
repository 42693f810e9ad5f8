// The answers on the wire are compared with Spring's in spec/parity/apps/ott.
import { expect } from 'chai';
import {
  AuthorizationManagerFactories,
  Configuration,
  Customizer,
  DefaultGenerateOneTimeTokenRequestResolver,
  Duration,
  EnableMultiFactorAuthentication,
  GenerateOneTimeTokenRequestResolver,
  RoleHierarchy,
  RoleHierarchyImpl,
} from 'vernal';
import { failureOf } from '../../support/failureOf.js';
import { TwoUsers, WhoAmI, applications, chainOf } from '../../support/securedApplication.js';
import { beanOf, browserOf } from '../saml2/site.js';
import { mailbox } from './mailbox.js';

describe('oneTimeTokenLogin()', () => {
  const start = applications();
  const requiring = (...authorities: string[]) => {
    @Configuration
    @EnableMultiFactorAuthentication({ authorities })
    class Factors {}
    return Factors;
  };
  async function site(rules, ...components) {
    const mail = mailbox();
    const chain = chainOf((http) =>
      http.authorizeHttpRequests(rules).formLogin(Customizer.withDefaults()).oneTimeTokenLogin(mail.customizer),
    );
    const browser = browserOf((await start([WhoAmI, TwoUsers, chain, ...components])).send);
    return { browser, mail, password: (username) => browser.submit('/login', '/login', { username, password: 'pw' }) };
  }

  it('refuses to start without a way to deliver tokens', async () => {
    const failure = await failureOf(start([TwoUsers, chainOf((http) => http.oneTimeTokenLogin(Customizer.withDefaults()))]));
    expect(failure.message).to.contain('OneTimeTokenGenerationSuccessHandler');
  });

  it('uses a resolver bean, which makes no token for an outsize name', async () => {
    const resolver = new DefaultGenerateOneTimeTokenRequestResolver();
    resolver.setExpiresIn(Duration.ofHours(1));
    const { browser, mail } = await site(
      (rules) => rules.anyRequest().authenticated(),
      beanOf(GenerateOneTimeTokenRequestResolver, () => resolver),
    );
    for (const username of ['x'.repeat(1025), 'a\0b', 'alice']) await browser.submit('/login', '/ott/generate', { username });
    expect(mail.tokens.map((token) => token.getUsername())).to.deep.equal(['alice']);
    expect(mail.tokens[0].getExpiresAt().getTime()).to.be.above(Date.now() + 50 * 60_000);
  });

  it('replaces the earlier login, unless multi-factor authentication is on', async () => {
    const { browser, mail, password } = await site((rules) =>
      rules.anyRequest().hasAllAuthorities('FACTOR_PASSWORD', 'FACTOR_OTT'),
    );
    await password('alice');
    await mail.logIn(browser, 'alice');
    expect((await browser.send('GET /me')).location).to.contain('factor.type=password');
  });

  it('asks for a second factor only where a rule does, when the list of factors is empty', async () => {
    const both = AuthorizationManagerFactories.multiFactor().requireFactors('FACTOR_PASSWORD', 'FACTOR_OTT').build();
    const { browser, mail, password } = await site(
      (rules) => rules.requestMatchers('/admin').access(both.hasRole('ADMIN')).anyRequest().authenticated(),
      requiring(),
    );
    await password('root');
    expect((await browser.send('GET /me')).status).to.equal(200);
    expect((await browser.send('GET /admin')).location).to.equal('/login?factor.type=ott&factor.reason=missing');
    await mail.logIn(browser, 'root');
    expect((await browser.send('GET /admin')).text).to.equal('/admin as root');
  });

  it('keeps the role hierarchy under multi-factor authentication', async () => {
    const hierarchy = beanOf(RoleHierarchy, () => RoleHierarchyImpl.fromHierarchy('ROLE_ADMIN > ROLE_USER'));
    const { browser, mail } = await site((rules) => rules.anyRequest().hasRole('USER'), requiring('FACTOR_OTT'), hierarchy);
    await mail.logIn(browser, 'root');
    expect((await browser.send('GET /me')).status).to.equal(200);
  });
});
