// The tables that take too many requests, or an identity provider, to fill over HTTP. Tokens have 1,000 characters.
import { randomBytes } from 'node:crypto';
import * as v from 'vernal';
import { Attributes } from '../../../src/container/internal/Attributes.js';
import { ContentType } from '../../../src/container/internal/ContentType.js';
import { keyOf } from '../../../src/servlet/internal/headerKey.js';
import { Allowance } from '../../../src/security/diagnostics/internal/Allowance.js';
import { UsedAssertions } from '../../../src/security/saml2/provider/service/authentication/internal/UsedAssertions.js';
import { userKey } from '../../../src/security/web/authentication/throttling/internal/attemptKeys.js';
import { InMemoryLoginAttemptStore } from '../../../src/security/web/authentication/throttling/internal/InMemoryLoginAttemptStore.js';
import { BoundedMemo } from '../../../src/web/internal/BoundedMemo.js';

const HOUR = v.Duration.ofHours(1);
const pool = randomBytes(2000);
/** A flat string of its own. */
const text = (index: number, length: number) => (pool.writeUInt32BE(index), pool.toString('hex', 0, length / 2));
const name = (index: number) => text(index, 24);
const later = () => new Date(Date.now() + HOUR.toMillis());
const user = (index: number) => new v.TestingAuthenticationToken(name(index), null);
const accessToken = (index: number, end = later()) =>
  new v.OAuth2AccessToken(v.OAuth2AccessToken.TokenType.BEARER, text(index, 1000), new Date(0), end);
const client = (id: string) =>
  v.ClientRegistration.withRegistrationId(id)
    .clientId('shop')
    .authorizationGrantType(v.AuthorizationGrantType.AUTHORIZATION_CODE)
    .redirectUri('{baseUrl}/code')
    .authorizationUri('http://127.0.0.1/authorize')
    .tokenUri('http://127.0.0.1/token')
    .jwkSetUri('http://127.0.0.1/keys')
    .build();

type Add = (index: number) => unknown;
const table =
  <T>(make: () => T, add: (table: T, index: number) => unknown) =>
  (): Add =>
    add.bind(null, make());

/** A title, the bound, what makes the table, and the heap in MiB if it needs more than the usual. */
export const TABLES: [string, number, () => Add, number?][] = [
  [
    'sessions in SessionRegistryImpl',
    250_000,
    table(
      () => new v.SessionRegistryImpl(),
      (registry, index) => registry.registerNewSession(text(index, 32), name(index)),
    ),
    320,
  ],
  [
    'small sessions in MapSessionRepository',
    100_000,
    table(
      () => new v.MapSessionRepository(new Map()),
      (repository) => repository.save(repository.createSession()),
    ),
  ],
  [
    'remember-me tokens',
    100_000,
    table(
      () => new v.InMemoryTokenRepositoryImpl(),
      (tokens, index) =>
        tokens.createNewToken(new v.PersistentRememberMeToken(name(index), name(index), name(index), new Date())),
    ),
  ],
  [
    'one-time tokens',
    100_000,
    table(
      () => new v.InMemoryOneTimeTokenService(),
      (tokens, index) => tokens.generate(new v.GenerateOneTimeTokenRequest(text(index, 128), HOUR)),
    ),
  ],
  [
    'counts of failed logins',
    200_000,
    table(
      () => new InMemoryLoginAttemptStore(),
      (store, index) => store.settleAttempt(userKey(name(index)), true, HOUR),
    ),
  ],
  [
    'authorized clients',
    100_000,
    () => {
      const registration = client('corp');
      const service = new v.InMemoryOAuth2AuthorizedClientService(new v.InMemoryClientRegistrationRepository(registration));
      return (index) =>
        service.saveAuthorizedClient(new v.OAuth2AuthorizedClient(registration, name(index), accessToken(index)), user(index));
    },
    320,
  ],
  [
    'OpenID logins',
    100_000,
    table(
      () => new v.InMemoryOidcSessionRegistry(),
      (registry, index) => {
        const claims = { sub: name(index), iss: 'http://127.0.0.1', aud: ['shop'], sid: name(index) };
        const principal = new v.DefaultOidcUser([], new v.OidcIdToken(text(index, 1000), new Date(), later(), claims));
        registry.saveSessionInformation(new v.OidcSessionInformation(text(index, 32), {}, principal));
      },
    ),
    640,
  ],
  [
    'shared token renewals',
    10_000,
    () => {
      const [provider, registration] = [new v.RefreshTokenOAuth2AuthorizedClientProvider(), client('corp')];
      provider.setAccessTokenResponseClient(() =>
        v.OAuth2AccessTokenResponse.withToken(text(0, 1000))
          .tokenType(v.OAuth2AccessToken.TokenType.BEARER)
          .expiresIn(3600)
          .build(),
      );
      return (index) => {
        const refresh = new v.OAuth2RefreshToken(text(index, 100), new Date());
        const stale = new v.OAuth2AuthorizedClient(registration, name(index), accessToken(index, new Date(1)), refresh);
        return provider.authorize(v.OAuth2AuthorizationContext.withAuthorizedClient(stale).principal(user(index)).build());
      };
    },
  ],
  [
    'ID token decoders, each with its JWK set',
    1000,
    table(
      () => new v.OidcIdTokenDecoderFactory(),
      (factory, index) => factory.createDecoder(client(name(index))),
    ),
  ],
  [
    'token issuers',
    1000,
    table(
      () => v.JwtIssuerAuthenticationManagerResolver.fromTrustedIssuers(() => true).resolve(null!),
      (manager, index) => {
        // Its algorithm is refused before any key is looked for, so nothing is called.
        const parts = [{ alg: 'HS256' }, { iss: `http://127.0.0.1/${text(index, 4000)}` }];
        const token = `${parts.map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.')}.AA`;
        return Promise.resolve(manager.authenticate(new v.BearerTokenAuthenticationToken(token))).catch(() => undefined);
      },
    ),
  ],
  [
    'used DPoP proofs',
    100_000,
    table(
      () => {
        const validator = new v.DPoPProofReplayValidator();
        validator.setClockSkew(HOUR);
        return validator;
      },
      (validator, index) => {
        const jwk = { kty: 'OKP', crv: 'Ed25519', x: text(index, 42) };
        return validator.validate(
          v.Jwt.withTokenValue('t').header('jwk', jwk).jti(text(index, 200)).issuedAt(new Date()).build(),
        );
      },
    ),
  ],
  [
    'used SAML assertions',
    250_000,
    table(
      () => new UsedAssertions(250_000),
      (used, index) =>
        Promise.resolve()
          .then(() => used.markUsed(text(index, 44), Infinity))
          .catch(() => undefined),
    ),
  ],
  [
    'keys for each of the small tables: log causes, parsed headers, header names, content types and attribute names',
    20_000,
    table(
      () => [new Allowance(), new BoundedMemo((key) => key)] as const,
      ([allowance, memo], index) => {
        allowance.take(text(index, 200));
        memo.get(text(index, 500));
        keyOf(text(index, 60));
        new ContentType().set(`a/${text(index, 100)}`, true);
        new Attributes().set(text(index, 200), 1);
      },
    ),
  ],
];
