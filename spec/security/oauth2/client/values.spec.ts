import { createSecretKey } from 'node:crypto';
import { inspect } from 'node:util';
import { expect } from 'chai';
import { SignJWT } from 'jose';
import {
  AuthorityUtils,
  ClientRegistration,
  ClientRegistrations,
  Clock,
  CommonOAuth2Provider,
  DefaultOAuth2User,
  DefaultOidcUser,
  DelegatingOAuth2UserService,
  Duration,
  InMemoryClientRegistrationRepository,
  MacAlgorithm,
  OAuth2AccessToken,
  OAuth2AccessTokenResponse,
  OAuth2AuthenticationToken,
  OAuth2AuthorizationContext,
  OAuth2AuthorizationRequest,
  OAuth2AuthorizationRequestCustomizers,
  OAuth2AuthorizedClient,
  OAuth2AuthorizedClientProviderBuilder,
  OAuth2RefreshToken,
  OAuth2User,
  OidcIdToken,
  OidcIdTokenDecoderFactory,
  OidcLogoutToken,
  OidcUser,
  OidcUserInfo,
} from 'vernal';

const { BEARER } = OAuth2AccessToken.TokenType;
const SECRET = 'secret-of-at-least-thirty-two-bytes';
const registration = CommonOAuth2Provider.GITHUB.getBuilder('github').clientId('app').clientSecret(SECRET).build();
const idToken = (value: string) =>
  OidcIdToken.withTokenValue(value).issuer('https://id.example').subject('alice').nonce(value).build();

describe('ClientRegistration', () => {
  it('is a public client without a secret, and its copy leaves it unchanged', () => {
    const copy = ClientRegistration.withClientRegistration(registration)
      .clientSecret(null)
      .clientAuthenticationMethod(null)
      .build();
    expect([copy, registration].map((each) => each.getClientAuthenticationMethod().getValue())).to.deep.equal([
      'none',
      'client_secret_basic',
    ]);
  });

  it("takes the first method that the provider's metadata supports, and only web addresses", () => {
    const metadata = {
      issuer: 'https://id.example',
      authorization_endpoint: 'https://id.example/a',
      token_endpoint: 'https://id.example/t',
    };
    const found = ClientRegistrations.fromOidcConfiguration({
      ...metadata,
      token_endpoint_auth_methods_supported: ['none', 'client_secret_post'],
    })
      .clientId('app')
      .build();
    expect([found.getRegistrationId(), found.getClientAuthenticationMethod().getValue()]).to.deep.equal([
      'id.example',
      'client_secret_post',
    ]);
    expect(() => ClientRegistrations.fromOidcConfiguration({ ...metadata, authorization_endpoint: 'javascript:1' })).to.throw(
      'authorization_endpoint',
    );
  });

  it('is refused by a repository when its id is taken, or discovery was not awaited', () => {
    expect(() => new InMemoryClientRegistrationRepository(registration, registration)).to.throw('Two client registrations');
    expect(() => new InMemoryClientRegistrationRepository(Promise.resolve(registration) as never)).to.throw('await discovery');
  });
});

describe('OAuth2AuthorizationRequest', () => {
  const builder = () => OAuth2AuthorizationRequest.authorizationCode().authorizationUri('https://id.example/a').clientId('app');

  it('encodes parameters, repeats those of an array, and lets functions have the last word', () => {
    const request = builder()
      .additionalParameters({ hint: 'a&b=ü', resource: ['x', 'y'] })
      .parameters((all) => all.delete('response_type'))
      .authorizationRequestUri((uri) => uri.queryParam('last', 1).build())
      .build();
    expect(request.getAuthorizationRequestUri()).to.equal(
      'https://id.example/a?client_id=app&hint=a%26b%3D%C3%BC&resource=x&resource=y&last=1',
    );
  });

  it('keeps its PKCE challenge when a copy asks for one again', () => {
    const first = builder();
    OAuth2AuthorizationRequestCustomizers.withPkce()(first);
    const second = OAuth2AuthorizationRequest.from(first.build());
    OAuth2AuthorizationRequestCustomizers.withPkce()(second);
    expect(second.build().getAuthorizationRequestUri())
      .to.equal(first.build().getAuthorizationRequestUri())
      .and.to.include('S256');
  });
});

describe('OAuth 2.0 users', () => {
  it('have their authorities sorted, each once', () => {
    const user = new DefaultOAuth2User(AuthorityUtils.createAuthorityList('b', 'a', 'b'), { id: 7 }, 'id');
    expect([user.getName(), user.getAuthorities().join()]).to.deep.equal(['7', 'a,b']);
  });

  it('are of both interfaces, and equal across logins', () => {
    const user = new DefaultOidcUser(null, idToken('1'), OidcUserInfo.builder().name('Alice').build());
    expect(user).to.be.instanceOf(OidcUser).and.instanceOf(OAuth2User);
    expect([user.getFullName(), user.getIssuer()?.host, user.getAddress().getCountry()]).to.deep.equal([
      'Alice',
      'id.example',
      null,
    ]);
    expect(user.equals(new DefaultOidcUser(null, idToken('2')))).to.equal(true);
  });

  it('show no token or secret when printed', () => {
    const login = new OAuth2AuthenticationToken(
      new DefaultOidcUser(null, OidcIdToken.withTokenValue('secret-id').subject('alice').build()),
      null,
      'op',
    );
    const client = new OAuth2AuthorizedClient(registration, 'alice', new OAuth2AccessToken(BEARER, 'secret-access', null, null));
    const all = [login, login.getPrincipal(), client, registration];
    expect([all.join(), JSON.stringify(all), inspect(all, { depth: 9 })].join()).not.to.include('secret-');
  });

  it('come from the first service that gives one', async () => {
    const user = new DefaultOAuth2User(null, { id: 7 }, 'id');
    expect(await new DelegatingOAuth2UserService([async () => null, () => user]).loadUser(null as never)).to.equal(user);
  });
});

describe('OpenID Connect tokens', () => {
  it('are verified with the client secret when the algorithm is a MAC, and not at all without a key', async () => {
    const claims = { iss: 'https://id.example', sub: 'alice', aud: 'app' };
    const token = await new SignJWT(claims)
      .setIssuedAt()
      .setExpirationTime('1h')
      .setProtectedHeader({ alg: 'HS256' })
      .sign(createSecretKey(Buffer.from(SECRET)));
    const factory = new OidcIdTokenDecoderFactory();
    expect(() => factory.createDecoder(registration)).to.throw('jwkSetUri');
    factory.setJwsAlgorithmResolver(() => MacAlgorithm.HS256);
    expect((await factory.createDecoder(registration).decode(token)).getSubject()).to.equal('alice');
  });

  it('for a logout need a subject or a session', () => {
    const builder = OidcLogoutToken.withTokenValue('t')
      .issuer('https://id.example')
      .audience(['app'])
      .jti('j')
      .issuedAt(new Date());
    expect(() => builder.build()).to.throw('"sub" or "sid"');
    expect(builder.sessionId('s').build().getSessionId()).to.equal('s');
  });
});

describe('RefreshTokenOAuth2AuthorizedClientProvider', () => {
  const now = new Date();
  const clientOf = (name: string, seconds: number) =>
    new OAuth2AuthorizedClient(
      registration,
      name,
      new OAuth2AccessToken(BEARER, name, now, new Date(now.getTime() + seconds * 1000)),
      new OAuth2RefreshToken(name, now),
    );

  function refresher(answer: (count: number) => void = () => {}) {
    let count = 0;
    const provider = OAuth2AuthorizedClientProviderBuilder.builder()
      .refreshToken((grant) =>
        grant
          .clock(Clock.fixed(now))
          .clockSkew(Duration.ofSeconds(10))
          .accessTokenResponseClient(() => {
            answer(++count);
            return OAuth2AccessTokenResponse.withToken(`new-${count}`).tokenType(BEARER).expiresIn(600).build();
          }),
      )
      .build();
    return async (client: OAuth2AuthorizedClient) =>
      (await provider.authorize(OAuth2AuthorizationContext.withAuthorizedClient(client).principal('any').build()))
        ?.getAccessToken()
        .getTokenValue();
  }

  it('refreshes only within the skew, gives a latecomer the same token, and never gives it to another user', async () => {
    const refresh = refresher();
    const tokens = [];
    for (const client of [clientOf('alice', 11), clientOf('alice', 9), clientOf('alice', 9), clientOf('bob', 9)])
      tokens.push(await refresh(client));
    expect(tokens).to.deep.equal([undefined, 'new-1', 'new-1', 'new-2']);
  });

  it('tries again after a failure', async () => {
    const refresh = refresher((count) => expect(count, 'down').to.be.above(1));
    expect(await refresh(clientOf('alice', 9)).catch(String)).to.include('down');
    expect(await refresh(clientOf('alice', 9))).to.equal('new-2');
  });
});
