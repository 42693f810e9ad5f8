import { expect } from 'chai';
import sinon from 'sinon';
import {
  AuthorizedClientServiceOAuth2AuthorizedClientManager,
  ClientRegistrationRepository,
  OAuth2AuthorizeRequest,
  OAuth2AuthorizedClientService,
  OidcUserService,
} from 'vernal';
import { SERVICE_CLIENT, authorizationServer } from '../../../support/authorizationServer.js';
import { captureLogs } from '../../../support/captureLogs.js';
import { loginChain, startApplication } from './support/application.js';
import { Visitor } from './support/Visitor.js';

const SECRET = 'a secret: long enough to sign with, 100%';
const METHODS = ['client_secret_basic', 'client_secret_post', 'client_secret_jwt', 'none'];

describe('oauth2Login, against oidc-provider', () => {
  let server, application;
  let lifetime = 3600;
  const tokenRequests = () => server.requests.splice(0).filter((each) => each === 'POST /token').length;

  /** Fills in the provider's pages, and gives the URL that it sends the browser back to. */
  async function authorize(visitor: Visitor, id = METHODS[0], atProvider = new Visitor(server.issuer)) {
    let { location } = await visitor.send(`/oauth2/authorization/${id}`);
    while (!location.startsWith(application.origin)) {
      const page = await atProvider.send(location);
      const prompt = /name="prompt" value="(\w+)"/.exec(page.text)?.[1];
      expect(page.status, page.text).to.be.below(400);
      location = prompt ? (await atProvider.send(location, { prompt, login: 'alice', password: 'any' })).location : page.location;
    }
    return location;
  }

  before(async () => {
    server = await authorizationServer();
    const settings = [
      `provider.op.issuer-uri=${server.issuer}`,
      ...METHODS.flatMap((id) =>
        ['provider=op', `client-id=${id}`, `client-secret=${SECRET}`, `client-authentication-method=${id}`, 'scope=openid'].map(
          (each) => `registration.${id}.${each}`,
        ),
      ),
      ...[
        'provider=op',
        `client-id=${SERVICE_CLIENT.id}`,
        `client-secret=${SERVICE_CLIENT.secret}`,
        'authorization-grant-type=client_credentials',
      ].map((each) => `registration.job.${each}`),
    ];
    application = await startApplication(
      [loginChain()],
      settings.map((each) => `--spring.security.oauth2.client.${each}`),
    );
    expect(server.requests).to.deep.equal(['GET /.well-known/openid-configuration']);
    server.configure({
      clients: METHODS.map((id) => ({
        client_id: id,
        client_secret: SECRET,
        token_endpoint_auth_method: id,
        grant_types: ['authorization_code', 'refresh_token'],
        redirect_uris: [`${application.origin}/login/oauth2/code/${id}`],
        backchannel_logout_uri: `${application.origin}/logout/connect/back-channel/${id}`,
        backchannel_logout_session_required: id === METHODS[0],
      })),
      features: { backchannelLogout: { enabled: true } },
      // The provider's own client calls no loopback address. This one calls the application, and nothing else.
      fetch: (url: string, { method, headers, body }: RequestInit) =>
        fetch(application.origin + new URL(url).pathname, { method, headers, body }),
      pkce: { required: () => true },
      issueRefreshToken: () => true,
      rotateRefreshToken: true,
      ttl: { AccessToken: () => lifetime, ClientCredentials: 600 },
    });
  });
  afterEach(() => server.setDown(false));
  after(() => Promise.all([application?.context.close(), server.stop()]));

  for (const method of METHODS) {
    it(`logs in with ${method}, under a new session id`, async () => {
      const visitor = new Visitor(application.origin);
      const callback = await authorize(visitor, method);
      const before = visitor.cookies.get('JSESSIONID');
      expect((await visitor.send(callback)).location).to.equal('/');
      expect(await visitor.text('/open/me')).to.equal('alice null [OIDC_USER, SCOPE_openid]');
      expect(visitor.cookies.get('JSESSIONID')).not.to.equal(before);
    });
  }

  it('takes no CSRF token from before the login', async () => {
    const visitor = new Visitor(application.origin);
    const token = async () => /value="(.*)"/.exec(await visitor.text('/open/csrf'))![1]!;
    // The page takes no POST, so 405 means that the token was accepted.
    const statusWith = async (_csrf: string) => (await visitor.send('/open/me', { _csrf })).status;
    const old = await token();
    expect(await statusWith(old)).to.equal(405);
    await visitor.send(await authorize(visitor));
    expect([await statusWith(old), await statusWith(await token())]).to.deep.equal([403, 405]);
  });

  for (const [id, what, other] of [
    [METHODS[0], 'the session that it names', 'alice'],
    [METHODS[1], 'every session of the user, if it names none', 'nobody'],
  ]) {
    it(`ends, at the provider's back-channel logout, ${what}`, async () => {
      const [desk, phone, atProvider] = [application.origin, application.origin, server.issuer].map((url) => new Visitor(url));
      await desk.send(await authorize(desk, id, atProvider));
      await phone.send(await authorize(phone, id));
      const xsrf = /name="xsrf" value="(\w+)"/.exec(await atProvider.text('/session/end'))![1]!;
      await atProvider.send('/session/end/confirm', { xsrf, logout: 'yes' });
      expect([await desk.text('/open/me'), (await phone.text('/open/me')).split(' ')[0]]).to.deep.equal(['nobody', other]);
    });
  }

  it("refuses another browser's code, even with the right state", async () => {
    const [first, second] = [new Visitor(application.origin), new Visitor(application.origin)];
    const callback = new URL(await authorize(second));
    callback.searchParams.set('code', new URL(await authorize(first)).searchParams.get('code')!);
    expect((await second.send(callback.href)).location).to.equal('/login?error');
    expect(await second.text('/open/me')).to.equal('nobody after invalid_grant');
  });

  it('spends a rotating refresh token once, however many requests wait', async () => {
    const visitor = new Visitor(application.origin);
    lifetime = 30;
    await visitor.send(await authorize(visitor));
    lifetime = 3600;
    tokenRequests();
    const answers = await Promise.all(Array.from({ length: 12 }, () => visitor.send('/token/current')));
    expect(new Set(answers.map(({ status, text }) => `${status} ${text}`)).size).to.equal(1);
    expect(answers[0].status).to.equal(200);
    expect(tokenRequests()).to.equal(1);
  });

  it('does not bring back a login that ends while its user is being reloaded', async () => {
    const visitor = new Visitor(application.origin);
    lifetime = 30;
    await visitor.send(await authorize(visitor));
    lifetime = 3600;
    const _csrf = /value="(.*)"/.exec(await visitor.text('/open/csrf'))![1]!;
    const reload = sinon.stub(OidcUserService.prototype, 'loadUser').callsFake(async function (this: OidcUserService, request) {
      await visitor.send('/logout', { _csrf });
      return reload.wrappedMethod.call(this, request);
    });
    await visitor.send('/token/current').finally(() => reload.restore());
    expect(reload.callCount).to.equal(1);
    expect(await visitor.text('/open/me')).to.equal('nobody');
  });

  it('gets one token by client credentials for all who wait, outside any request', async () => {
    const { context } = application;
    const manager = new AuthorizedClientServiceOAuth2AuthorizedClientManager(
      context.getBean(ClientRegistrationRepository),
      context.getBean(OAuth2AuthorizedClientService),
    );
    const ask = async () =>
      (await manager.authorize(OAuth2AuthorizeRequest.withClientRegistrationId('job').principal('nightly').build()))!
        .getAccessToken()
        .getTokenValue();
    tokenRequests();
    const tokens = [...(await Promise.all([ask(), ask(), ask()])), await ask()];
    expect(new Set(tokens).size).to.equal(1);
    expect(tokenRequests()).to.equal(1);
  });

  it('ends at /login?error when the provider is down, and says why', async () => {
    const visitor = new Visitor(application.origin);
    const callback = await authorize(visitor);
    server.setDown(true);
    const logs = await captureLogs(async () => expect((await visitor.send(callback)).location).to.equal('/login?error'));
    expect(JSON.stringify(logs)).to.include(`POST ${server.issuer}/token failed`);
    expect(await visitor.text('/open/me')).to.equal('nobody after invalid_token_response');
  });

  it('does not start while the provider is down, and names it', async () => {
    server.setDown(true);
    const args = [`provider.op.issuer-uri=${server.issuer}`, 'registration.op.client-id=a'].map(
      (each) => `--spring.security.oauth2.client.${each}`,
    );
    expect(await startApplication([], args).catch(String)).to.include(
      `GET ${server.issuer}/.well-known/openid-configuration failed`,
    );
  });
});
