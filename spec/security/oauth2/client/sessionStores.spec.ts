import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import {
  AuthorizationGrantType,
  Bean,
  CommonOAuth2Provider,
  Configuration,
  DefaultOAuth2User,
  DefaultOidcUser,
  HttpSessionOAuth2AuthorizedClientRepository,
  OAuth2AccessToken,
  OAuth2AuthenticationException,
  OAuth2AuthenticationToken,
  OAuth2AuthorizationRequest,
  OAuth2AuthorizedClient,
  OAuth2AuthorizedClientRepository,
  OAuth2Error,
  OAuth2RefreshToken,
  OAuth2UserAuthority,
  OidcIdToken,
  OidcUserAuthority,
  OidcUserInfo,
  SessionSerializer,
} from 'vernal';
import { postgres } from '../../../support/postgres.js';
import { redisServer } from '../../../support/redis.js';
import { loginChain, startApplication } from './support/application.js';
import { propertiesFor } from './support/scenarios.js';
import { scriptedProvider } from './support/scriptedProvider.js';
import { Visitor } from './support/Visitor.js';

describe('the stored form of OAuth 2.0 logins', () => {
  const [issued, expires] = [new Date('2026-01-01T00:00:00Z'), new Date('2026-01-01T01:00:00Z')];
  const idToken = OidcIdToken.withTokenValue('id').subject('alice').audience(['app']).issuedAt(issued).expiresAt(expires).build();
  const info = OidcUserInfo.builder().email('alice@example.com').claim('address', { country: 'NZ' }).build();
  const oidcUser = new DefaultOidcUser([new OidcUserAuthority(idToken, info, 'email')], idToken, info, 'email');
  const plainUser = new DefaultOAuth2User([new OAuth2UserAuthority({ id: 7 }, 'id')], { id: 7 }, 'id');
  const registration = CommonOAuth2Provider.GITHUB.getBuilder('github').clientId('app').clientSecret('example').build();
  const values = {
    oidc: new OAuth2AuthenticationToken(oidcUser, oidcUser.getAuthorities(), 'op'),
    plain: new OAuth2AuthenticationToken(plainUser, plainUser.getAuthorities(), 'github'),
    request: OAuth2AuthorizationRequest.authorizationCode()
      .authorizationUri('https://id.example/auth')
      .clientId('app')
      .scope('openid')
      .state('s')
      .attributes({ nonce: 'n' })
      .additionalParameters({ prompt: 'login' })
      .build(),
    client: new OAuth2AuthorizedClient(
      registration,
      '7',
      new OAuth2AccessToken(OAuth2AccessToken.TokenType.BEARER, 'access', issued, expires, ['read']),
      new OAuth2RefreshToken('refresh', issued),
    ),
    failure: new OAuth2AuthenticationException(new OAuth2Error('access_denied', 'No')),
  };
  const fixture = new URL('fixtures/session-v1.json', import.meta.url);
  const serializer = new SessionSerializer();

  it('is that of the fixture', () => {
    expect(JSON.parse(serializer.serialize('a', values))).to.deep.equal(JSON.parse(readFileSync(fixture, 'utf8')));
  });

  it('is read back from the fixture', () => {
    const { oidc, plain, request, client, failure } = serializer.deserialize('a', readFileSync(fixture, 'utf8')) as never;
    expect([oidc.equals(values.oidc), plain.equals(values.plain)]).to.deep.equal([true, true]);
    expect([oidc.getName(), oidc.getPrincipal().getAddress().getCountry(), oidc.getPrincipal().getExpiresAt()]).to.deep.equal([
      'alice@example.com',
      'NZ',
      expires,
    ]);
    expect([request.getAuthorizationRequestUri(), request.getAttribute('nonce')]).to.deep.equal([
      values.request.getAuthorizationRequestUri(),
      'n',
    ]);
    expect(client.getClientRegistration().getAuthorizationGrantType()).to.equal(AuthorizationGrantType.AUTHORIZATION_CODE);
    expect(client.getRefreshToken().equals(values.client.getRefreshToken())).to.equal(true);
    expect(failure.getError().getErrorCode()).to.equal('access_denied');
  });
});

@Configuration
class TokensInTheSession {
  @Bean
  authorizedClients(): OAuth2AuthorizedClientRepository {
    return new HttpSessionOAuth2AuthorizedClientRepository();
  }
}

for (const store of ['redis', 'jdbc']) {
  describe(`an OpenID Connect login with sessions in ${store === 'redis' ? 'Redis' : 'PostgreSQL'}`, () => {
    let provider, redis, first, second;

    before(async function () {
      if (store === 'redis') redis = await redisServer(this);
      const { args } = redis ?? (await postgres(this));
      provider = await scriptedProvider();
      const settings = [...args, ...propertiesFor(provider.issuer, false), `--spring.session.store-type=${store}`];
      if (!redis)
        settings.push('--spring.session.jdbc.initialize-schema=always', '--spring.session.jdbc.table-name=OIDC_SESSION');
      first = await startApplication([loginChain(), TokensInTheSession], settings);
      second = await startApplication([loginChain(), TokensInTheSession], settings);
    });
    after(async () => {
      await Promise.all([first?.context.close(), second?.context.close(), provider?.stop()]);
      await redis?.kill();
    });

    it('starts on one server, ends on another, is refreshed once, and is ended by the provider', async () => {
      const visitor = new Visitor(first.origin);
      provider.script = { token: { expires_in: 30, scope: 'openid', refresh_token: 'r' } };
      await visitor.send((await visitor.start(provider)).replace(first.origin, second.origin));
      expect(await visitor.text('/open/me')).to.equal('alice alice@example.com [OIDC_USER, SCOPE_openid]');

      provider.script = { user: { email: 'new@example.com' } };
      const tokens = await Promise.all(Array.from({ length: 5 }, () => visitor.text('/token/current')));
      expect([...new Set(tokens)]).to.deep.equal(['alice secret-access-refresh_token [openid] r']);
      expect(await visitor.text(`${second.origin}/token/current`)).to.equal(tokens[0]);
      expect(await visitor.text(`${second.origin}/open/me`)).to.include('new@example.com');
      expect(provider.calls.filter(({ form }) => form.has('refresh_token'))).to.have.length(1);

      const logout_token = await provider.sign({
        jti: 'j',
        events: { 'http://schemas.openid.net/event/backchannel-logout': {} },
      });
      await new Visitor(second.origin).send('/logout/connect/back-channel/op', { logout_token });
      expect(await visitor.text('/open/me')).to.equal('nobody');
    });

    it('keeps the reason for a failure', async () => {
      const visitor = new Visitor(first.origin);
      provider.script = { otherKey: true };
      expect((await visitor.logIn(provider)).location).to.equal('/login?error');
      expect(await visitor.text(`${second.origin}/open/me`)).to.equal('nobody after invalid_id_token');
    });
  });
}
