import { expect } from 'chai';
import {
  Bean,
  ClientRegistrationRepository,
  ClientRegistrations,
  Configuration,
  Customizer,
  Duration,
  HttpSecurity,
  InMemoryClientRegistrationRepository,
  OAuth2AuthenticationException,
  OAuth2UserService,
  OidcUserService,
  Order,
  RestClientAuthorizationCodeTokenResponseClient,
  RestClientClientCredentialsTokenResponseClient,
  SecurityFilterChain,
  SimpleGrantedAuthority,
  SupplierClientRegistrationRepository,
  UserDetailsService,
} from 'vernal';
import { useBoot } from '../../../support/bootApplication.js';
import { captureLogs } from '../../../support/captureLogs.js';
import { TwoUsers } from '../../../support/securedApplication.js';
import { loginChain, startApplication } from './support/application.js';
import { propertiesFor } from './support/scenarios.js';
import { scriptedProvider } from './support/scriptedProvider.js';
import { Visitor } from './support/Visitor.js';

describe('the configuration of OAuth 2.0 login', () => {
  const { folderOf } = useBoot();
  let provider, context;

  async function start(components, args = propertiesFor(provider.issuer, false)) {
    const application = await startApplication(components, args);
    context = application.context;
    return new Visitor(application.origin);
  }

  function beanOf(name, type, create) {
    @Configuration
    class OneBean {
      @Bean({ name, type })
      bean() {
        return create();
      }
    }
    return OneBean;
  }

  const discovered = async () =>
    new InMemoryClientRegistrationRepository(
      (await ClientRegistrations.fromIssuerLocation(provider.issuer))
        .registrationId('op')
        .clientId('my-app')
        .scope('openid')
        .build(),
    );
  const roles = (name) => () => [new SimpleGrantedAuthority(name)];

  before(async () => (provider = await scriptedProvider()));
  afterEach(() => {
    provider.script = {};
    provider.calls.length = 0;
    return context?.close();
  });
  after(() => provider.stop());

  it('takes registrations from an async bean, and then makes no default user', async () => {
    const visitor = await start([beanOf('registrations', ClientRegistrationRepository, discovered)], []);
    await visitor.logIn(provider);
    expect(await visitor.text('/open/me')).to.equal('alice alice@example.com [OIDC_USER]');
    expect(context.getBeanNamesForType(UserDetailsService)).to.deep.equal([]);
  });

  it('discovers on first use with a supplier and a login page, and again after a failure', async () => {
    let down = true;
    const lazy = () => new SupplierClientRegistrationRepository(() => (down ? Promise.reject(new Error('down')) : discovered()));
    const visitor = await start(
      [
        beanOf('registrations', ClientRegistrationRepository, lazy),
        loginChain((http) => http.oauth2Login((login) => login.loginPage('/open/login'))),
      ],
      [],
    );
    expect((await visitor.send('/page')).location).to.equal('/open/login');
    expect((await visitor.send('/oauth2/authorization/op')).status).to.equal(500);
    down = false;
    expect((await visitor.logIn(provider)).location).to.include('/page');
  });

  it('takes registrations from YAML and from environment variables', async () => {
    const folder = folderOf({
      'application.yml': [
        'spring.security.oauth2.client.registration:',
        '  my-work:',
        '    provider: facebook',
        '    clientId: 1234567890123456789',
        '    scope:',
        '      - one',
        '      - two',
      ].join('\n'),
    });
    process.env.SPRING_SECURITY_OAUTH2_CLIENT_REGISTRATION_GITHUB_CLIENT_ID = 'from-env';
    await start([], [`--spring.config.location=file:${folder}/`]).finally(
      () => delete process.env.SPRING_SECURITY_OAUTH2_CLIENT_REGISTRATION_GITHUB_CLIENT_ID,
    );
    const found = [...context.getBean(ClientRegistrationRepository)].map(
      (each) => `${each.getRegistrationId()} ${each.getClientId()} ${[...each.getScopes()]}`,
    );
    expect(found).to.have.members(['github from-env read:user', 'my-work 1234567890123456789 one,two']);
  });

  it('follows a context path, and URLs of its own', async () => {
    const chain = loginChain((http) =>
      http
        .oauth2Login()
        .authorizationEndpoint()
        .baseUri('/go')
        .and()
        .redirectionEndpoint((back) => back.baseUri('/back/*')),
    );
    const redirectUri =
      '--spring.security.oauth2.client.registration.op.redirect-uri={baseScheme}://{baseHost}{basePort}{basePath}/back/{registrationId}';
    const visitor = await start(
      [chain],
      [...propertiesFor(provider.issuer, false), redirectUri, '--server.servlet.context-path=/shop'],
    );
    expect((await visitor.send('/shop/page')).location).to.equal('/shop/go/op');
    const callback = await visitor.start(provider, '/shop/go/op');
    expect(callback).to.include(`${visitor.origin}/shop/back/op?`);
    expect((await visitor.send(callback)).location).to.equal(`${visitor.origin}/shop/page?continue`);
  });

  it('shows the login page, beside a form', async () => {
    const visitor = await start([TwoUsers, loginChain((http) => http.formLogin(Customizer.withDefaults()))]);
    expect((await visitor.send('/page')).location).to.equal('/login');
    expect(await visitor.text('/login'))
      .to.include('/oauth2/authorization/op')
      .and.to.include('name="password"');
  });

  it('lets a user service bean turn a user away, when its class or its name says what it is for', async () => {
    class Doorman extends OidcUserService {
      override async loadUser(): Promise<never> {
        throw new OAuth2AuthenticationException('not_invited');
      }
    }
    for (const bean of [
      beanOf('doorman', Doorman, () => new Doorman()),
      beanOf('oidcUserService', OAuth2UserService, () => OAuth2UserService.of(() => new Doorman().loadUser())),
    ]) {
      const visitor = await start([bean, loginChain()]);
      await visitor.logIn(provider);
      expect(await visitor.text('/open/me')).to.equal('nobody after not_invited');
      await context.close();
    }
  });

  it('refuses to start with a user service bean that might be for either kind of login', async () => {
    const bean = beanOf('doorman', OAuth2UserService, () => OAuth2UserService.of(() => null));
    expect(await start([bean]).catch(String))
      .to.include('"doorman"')
      .and.to.include('oidcUserService or oauth2UserService');
  });

  it('refuses to start with properties that are incomplete, and says what to set', async () => {
    const failureWith = (...settings) =>
      start(
        [],
        settings.map((each) => `--spring.security.oauth2.client.registration.${each}`),
      ).catch(String);
    expect(await failureWith('work.client-id=a')).to.include('provider.work.issuer-uri');
    expect(await failureWith('okta.client-id=a')).to.include('"okta" has no authorizationUri');
    expect(await failureWith('okta.client-secret=b')).to.include('okta.client-id');
    expect(await failureWith('github.client-id=a', 'github.scope=repo user')).to.include('List each scope by itself');
  });

  it("renews a user with the mapper of the chain that serves the request, never another's", async () => {
    @Configuration
    class AdminChain {
      @Bean
      @Order(1)
      admin(http: HttpSecurity): SecurityFilterChain {
        return http
          .securityMatcher('/admin/**')
          .oauth2Login((login) => login.userInfoEndpoint((info) => info.userAuthoritiesMapper(roles('ROLE_ADMIN'))))
          .build();
      }
    }
    const chain = loginChain((http) =>
      http.oauth2Login((login) => login.userInfoEndpoint((info) => info.userAuthoritiesMapper(roles('ROLE_USER')))),
    );
    const visitor = await start([chain, AdminChain]);
    provider.script = { token: { expires_in: 30, scope: 'openid', refresh_token: 'r' } };
    await visitor.logIn(provider);
    provider.script = { user: { email: 'new@example.com' } };
    await visitor.send('/token/current');
    expect(await visitor.text('/open/me')).to.equal('alice new@example.com [ROLE_USER]');
  });

  it('gives up on a slow provider at the timeout of the token client', async () => {
    const client = new RestClientAuthorizationCodeTokenResponseClient();
    client.setTimeout(Duration.ofMillis(50));
    const visitor = await start([beanOf('impatient', RestClientAuthorizationCodeTokenResponseClient, () => client)]);
    provider.script = { silent: '/token' };
    const logs = await captureLogs(async () => expect((await visitor.logIn(provider)).location).to.equal('/login?error'));
    expect(JSON.stringify(logs)).to.include('no full answer came within 50 ms');
  });

  it('logs a refusal without the secrets that the provider quotes, and a callback on one line', async () => {
    const visitor = await start([]);
    provider.script = {
      tokenStatus: 400,
      token: { error: 'invalid_grant', error_description: 'No secret-code for secret-of app+1' },
    };
    const logs = await captureLogs(async () => {
      await visitor.logIn(provider);
      await visitor.send((await visitor.start(provider)).replace('code=secret-code', 'error=a%0Ab'));
    }, 'info');
    expect(JSON.stringify(logs)).to.include('No [hidden] for [hidden]').and.to.include('[a?b]');
  });

  it('sends the parameters and headers that a token client bean adds', async () => {
    const client = new RestClientClientCredentialsTokenResponseClient();
    client.addParametersConverter(async () => ({ audience: 'orders' }));
    client.addHeadersConverter(() => ({ 'X-Tenant': 'a' }));
    client.setParametersCustomizer((parameters) => parameters.delete('scope'));
    const visitor = await start(
      [beanOf('jobs', RestClientClientCredentialsTokenResponseClient, () => client), loginChain()],
      propertiesFor(provider.issuer, true),
    );
    await visitor.send('/open/job');
    expect([String(provider.calls[0].form), provider.calls[0].headers['x-tenant']]).to.deep.equal([
      'audience=orders&grant_type=client_credentials',
      'a',
    ]);
  });

  describe('back-channel logout', () => {
    const events = { 'http://schemas.openid.net/event/backchannel-logout': {} };
    const post = async (origin) =>
      new Visitor(origin).send('/logout/connect/back-channel/op', { logout_token: await provider.sign({ jti: 'j', events }) });
    const chainTo = (uri) =>
      loginChain((http) => http.oidcLogout((logout) => logout.backChannel((channel) => channel.logoutUri(uri))));

    it("may use the chain's logout URL, with the session's CSRF token and a renamed cookie", async () => {
      const visitor = await start(
        [chainTo('{baseUrl}/logout')],
        [...propertiesFor(provider.issuer, false), '--server.servlet.session.cookie.name=SID'],
      );
      await visitor.logIn(provider);
      expect((await post(visitor.origin)).status).to.equal(200);
      expect(await visitor.text('/open/me')).to.equal('nobody');
    });

    it('tells the provider of a session that it could not end, and keeps it on record', async () => {
      const visitor = await start([chainTo('{baseUrl}/open/missing')]);
      await visitor.logIn(provider);
      for (const answer of [await post(visitor.origin), await post(visitor.origin)])
        expect(answer.text).to.include('partial_logout');
    });
  });
});
