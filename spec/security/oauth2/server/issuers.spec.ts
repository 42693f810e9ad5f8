import { SignJWT } from 'jose';
import sinon from 'sinon';
import { createPrivateKey, generateKeyPairSync } from 'node:crypto';
import { expect } from 'chai';
import {
  BadJwtException,
  BadOpaqueTokenException,
  Customizer,
  JwtDecoders,
  JwtException,
  JwtIssuerAuthenticationManagerResolver,
  JwtValidators,
  OAuth2AuthorizationManagers,
  OpaqueTokenIntrospector,
  SpringOpaqueTokenIntrospector,
} from 'vernal';
import { sha256Url } from '../../../../src/security/oauth2/jwt/internal/confirmation.js';
import { SERVICE_CLIENT, authorizationServer } from '../../../support/authorizationServer.js';
import { failureOf } from '../../../support/failureOf.js';
import { WhoAmI, applications, chainOf } from '../../../support/securedApplication.js';
import { RSA, bearer, signed } from '../../../support/signedTokens.js';

const PREFIX = '--spring.security.oauth2.resourceserver';

describe('a resource server with a real issuer', () => {
  const start = applications();
  let issuer;
  let skipped = 0;
  const fetches = () => issuer.requests.filter((line) => line === 'GET /jwks').length;
  const unknownKey = (kid) => signed({ iss: issuer.issuer }, { alg: 'RS256', kid }, RSA.privateKey);

  function decoder() {
    const result = JwtDecoders.fromIssuerLocation(issuer.issuer);
    result.setJwtValidator(
      JwtValidators.createAtJwtValidator().issuer(issuer.issuer).audience('orders').clientId('service').build(),
    );
    return result;
  }
  const protect = (configure) =>
    start([
      WhoAmI,
      chainOf((http) =>
        http
          .authorizeHttpRequests((rules) =>
            rules.requestMatchers('/error').permitAll().anyRequest().access(OAuth2AuthorizationManagers.hasScope('read')),
          )
          .oauth2ResourceServer(configure),
      ),
    ]);

  before(async function () {
    this.timeout(30_000);
    issuer = await authorizationServer();
  });
  beforeEach(() => {
    issuer.setDown(false);
    issuer.requests.length = 0;
    const now = performance.now.bind(performance);
    sinon.replace(performance, 'now', () => now() + skipped);
  });
  afterEach(() => sinon.restore());
  after(() => issuer.stop());

  it('discovers the keys once, and fetches a rotated key once for all who wait', async () => {
    const jwts = decoder();
    const old = await issuer.token('jwt');
    await Promise.all([jwts.decode(old), jwts.decode(old)]);
    expect(issuer.requests.slice(1)).to.eql(['GET /.well-known/openid-configuration', 'GET /jwks']);
    issuer.rotateKey();
    const fresh = await issuer.token('jwt');
    const decoded = await Promise.all([fresh, fresh, fresh, old].map(async (token) => jwts.decode(token)));
    expect(decoded.map((jwt) => jwt.getHeaders().get('kid'))).to.eql(['key-2', 'key-2', 'key-2', 'key-1']);
    expect(fetches()).to.equal(2);
  });

  it('asks for unknown keys once in ten seconds, and for known ones again after five minutes', async () => {
    const jwts = decoder();
    const token = await issuer.token('jwt');
    await jwts.decode(token);
    for (const kid of 'abcde')
      expect(await failureOf(async () => jwts.decode(await unknownKey(kid)))).to.be.instanceOf(BadJwtException);
    expect(fetches()).to.equal(2);
    skipped += 10_001;
    await failureOf(async () => jwts.decode(await unknownKey('f')));
    expect(fetches()).to.equal(3);
    skipped += 300_001;
    await jwts.decode(token);
    expect(fetches()).to.equal(4);
  });

  it('answers 500 while the issuer is down, except for cached keys, and recovers', async () => {
    const { send } = await protect((server) => server.jwt((jwt) => jwt.decoder(decoder())));
    const status = async (token) => (await send('GET /a', bearer(token))).status;
    const token = await issuer.token('jwt');
    issuer.setDown(true);
    expect([await status(token), await status(token)]).to.eql([500, 500]);
    issuer.setDown(false);
    skipped += 1001;
    expect(await status(token)).to.equal(200);
    issuer.setDown(true);
    expect([await status(await unknownKey('a')), await status(await unknownKey('b')), await status(token)]).to.eql([
      500, 500, 200,
    ]);
  });

  it('refuses metadata that names another issuer', async () => {
    const failure = await failureOf(async () =>
      JwtDecoders.fromOidcIssuerLocation(`${issuer.issuer}/`).decode(await unknownKey('a')),
    );
    expect(failure).to.be.instanceOf(JwtException).and.not.instanceOf(BadJwtException);
    expect(failure.message).to.contain('final slash');
  });

  it('introspects by properties: a good token, a revoked one, and an outage', async () => {
    const settings = {
      'introspection-uri': `${issuer.issuer}/token/introspection`,
      'client-id': SERVICE_CLIENT.id,
      'client-secret': SERVICE_CLIENT.secret,
    };
    const { send, context } = await start([WhoAmI], {
      args: Object.entries(settings).map(([name, value]) => `${PREFIX}.opaquetoken.${name}=${value}`),
    });
    const token = await issuer.token('opaque', 'read write');
    const introspector = context.getBean(OpaqueTokenIntrospector);
    const principal = await introspector.introspect(token);
    expect(principal.getAuthorities().map(String)).to.eql(['SCOPE_read', 'SCOPE_write']);
    expect(principal.getAttribute('exp')).to.be.instanceOf(Date);
    expect((await send('GET /a', bearer(token))).status).to.equal(200);
    await issuer.revoke(token);
    expect((await send('GET /a', bearer(token))).headers.get('www-authenticate')).to.contain('invalid_token');
    issuer.setDown(true);
    const answer = await send('GET /a', bearer(token));
    expect([answer.status, answer.headers.get('www-authenticate')]).to.eql([500, null]);
  });

  it('takes a wrong client secret for a fault of the server, and does not show it', async () => {
    const introspector = SpringOpaqueTokenIntrospector.withIntrospectionUri(`${issuer.issuer}/token/introspection`)
      .clientId('service')
      .clientSecret('hunter2')
      .build();
    const failure = await failureOf(introspector.introspect('any'));
    expect(failure).not.to.be.instanceOf(BadOpaqueTokenException);
    expect(failure.message).to.contain('401').and.not.contain('hunter2');
  });

  it('serves trusted issuers by properties or by a resolver, and calls no other', async () => {
    const key = issuer.signingKey();
    const token = (claims) =>
      signed(
        { sub: 'alice', scope: 'read', aud: 'orders', iss: issuer.issuer, ...claims },
        { alg: 'RS256', kid: key.kid },
        createPrivateKey({ key, format: 'jwk' }),
      );
    const byResolver = await protect((server) =>
      server.authenticationManagerResolver(JwtIssuerAuthenticationManagerResolver.fromTrustedIssuers(issuer.issuer)),
    );
    const byIssuer = await start([WhoAmI], { args: [`${PREFIX}.jwt.issuer-uri=${issuer.issuer}`] });
    const byKeySet = await start([WhoAmI], {
      args: [`${PREFIX}.jwt.issuer-uri=${issuer.issuer}`, `${PREFIX}.jwt.jwk-set-uri=${issuer.issuer}/jwks`],
    });
    for (const { send } of [byResolver, byIssuer, byKeySet]) {
      expect((await send('GET /a', bearer(await token({})))).text).to.equal('/a as alice');
      for (const iss of [`${issuer.issuer}/other`, undefined])
        expect((await send('GET /a', bearer(await token({ iss })))).status).to.equal(401);
    }
    expect(issuer.requests.join()).not.to.contain('other');
  });

  it('accepts a token that is bound to a key only with a fresh proof for this request', async () => {
    const { send, context } = await protect((server) =>
      server.jwt((jwt) => jwt.decoder(decoder())).dPoP(Customizer.withDefaults()),
    );
    const htu = `http://127.0.0.1:${context.getWebServer().getPort()}/a`;
    const [own, other] = [0, 1].map(() => generateKeyPairSync('ec', { namedCurve: 'P-256' }));
    const proof = (claims, pair = own, header = {}) =>
      new SignJWT({ jti: crypto.randomUUID(), iat: Math.floor(Date.now() / 1000), ...claims })
        .setProtectedHeader({ alg: 'ES256', typ: 'dpop+jwt', jwk: pair.publicKey.export({ format: 'jwk' }), ...header })
        .sign(pair.privateKey);
    const token = await issuer.token('jwt', 'read', { dpop: await proof({ htm: 'POST', htu: `${issuer.issuer}/token` }) });
    const good = { htm: 'GET', htu, ath: sha256Url(token) };
    const call = async (dpop, access = token) => send('GET /a?x=1', { authorization: `DPoP ${access}`, dpop: await dpop });

    const once = await proof(good);
    expect((await Promise.all([call(once), call(once)])).map((answer) => answer.status).sort()).to.eql([200, 401]);
    expect((await send('GET /a', bearer(token))).headers.get('www-authenticate')).to.contain('bound to a key');
    const changes = [{ htm: 'POST' }, { htu: `${htu}b` }, { ath: 'x' }, { iat: 1 }, { jti: undefined }];
    const headers = [{ typ: 'JWT' }, { jwk: undefined }, { jwk: own.privateKey.export({ format: 'jwk' }) }];
    for (const bad of [
      ...changes.map((change) => proof({ ...good, ...change })),
      ...headers.map((header) => proof(good, own, header)),
      proof(good, other),
      'junk',
    ]) {
      expect((await call(bad)).headers.get('www-authenticate')).to.match(/^DPoP error="invalid_dpop_proof", algs="RS256/);
    }
    const unbound = await issuer.token('jwt');
    expect((await call(proof({ ...good, ath: sha256Url(unbound) }), unbound)).status).to.equal(401);
    expect((await call('')).headers.get('www-authenticate')).to.contain('invalid_request');
  });
});
