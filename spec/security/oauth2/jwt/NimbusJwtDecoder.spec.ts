import { calculateJwkThumbprint, jwtVerify } from 'jose';
import { createSecretKey, generateKeyPairSync } from 'node:crypto';
import { expect } from 'chai';
import {
  BadJwtException,
  JwsHeader,
  JwtClaimValidator,
  JwtClaimsSet,
  JwtDecoderInitializationException,
  JwtEncoderParameters,
  JwtEncodingException,
  JwtTimestampValidator,
  JwtValidators,
  MacAlgorithm,
  MappedJwtClaimSetConverter,
  NimbusJwtDecoder,
  NimbusJwtEncoder,
  SignatureAlgorithm,
  SupplierJwtDecoder,
} from 'vernal';
import { failureOf } from '../../../support/failureOf.js';
import { RSA, SECRET, signed } from '../../../support/signedTokens.js';

const bySecret = () => NimbusJwtDecoder.withSecretKey(SECRET).build();
const byKey = () => NimbusJwtDecoder.withPublicKey(RSA.publicKey).build();
const part = (value) => Buffer.from(JSON.stringify(value)).toString('base64url');
const now = () => Math.floor(Date.now() / 1000);
const pairFor = (alg) =>
  alg.startsWith('ES') ? generateKeyPairSync('ec', { namedCurve: `P-${alg.slice(2).replace('512', '521')}` }) : RSA;

async function refusal(decoder, token) {
  const failure = await failureOf(async () => decoder.decode(await token));
  expect(failure).to.be.instanceOf(BadJwtException);
  return failure.message;
}

describe('NimbusJwtDecoder and NimbusJwtEncoder', () => {
  const claims = JwtClaimsSet.builder()
    .subject('zoë')
    .audience(['orders'])
    .expiresAt(new Date(4e12))
    .claim('map', new Map([['a', 1]]))
    .build();

  for (const algorithm of [...SignatureAlgorithm.values(), ...MacAlgorithm.values()]) {
    const alg = algorithm.getName();
    it(`agree with jose on ${alg}, and refuse a changed token`, async () => {
      const mac = algorithm instanceof MacAlgorithm;
      const { publicKey, privateKey } = mac ? { publicKey: SECRET, privateKey: SECRET } : pairFor(alg);
      const decoder = (
        mac
          ? NimbusJwtDecoder.withSecretKey(SECRET).macAlgorithm(algorithm)
          : NimbusJwtDecoder.withPublicKey(publicKey).signatureAlgorithm(algorithm)
      ).build();
      const token = await signed({ sub: 'alice' }, { alg }, privateKey);
      expect((await decoder.decode(token)).getSubject()).to.equal('alice');
      expect(await refusal(decoder, token.replace(/\..*\./, `.${part({ sub: 'root' })}.`))).to.contain('signature');
      expect(await refusal(decoder, token.slice(0, -4))).to.contain('signature');

      const builder = mac ? NimbusJwtEncoder.withSecretKey(SECRET) : NimbusJwtEncoder.withKeyPair(publicKey, privateKey);
      const encoder = (alg.startsWith('ES') ? builder : builder.algorithm(algorithm)).build();
      const { payload, protectedHeader } = await jwtVerify(
        encoder.encode(JwtEncoderParameters.from(claims)).getTokenValue(),
        publicKey,
      );
      expect(payload).to.eql({ sub: 'zoë', aud: 'orders', exp: 4e9, map: { a: 1 } });
      expect(protectedHeader).to.eql({ alg, typ: 'JWT', kid: await calculateJwkThumbprint(publicKey) });
    });
  }

  it('refuse keys that are short, of the wrong kind or not a pair', () => {
    const small = generateKeyPairSync('rsa', { modulusLength: 1024 });
    expect(() => NimbusJwtDecoder.withSecretKey(createSecretKey(Buffer.alloc(31))).build()).to.throw('at least 32 bytes');
    expect(() => NimbusJwtDecoder.withSecretKey(RSA.publicKey)).to.throw('Expected a secret KeyObject');
    expect(() => NimbusJwtDecoder.withPublicKey(Promise.resolve())).to.throw('await RsaKeyConverters');
    expect(() =>
      NimbusJwtDecoder.withPublicKey(pairFor('ES384').publicKey).signatureAlgorithm(SignatureAlgorithm.ES256).build(),
    ).to.throw('another kind');
    expect(() => NimbusJwtEncoder.withKeyPair(small.publicKey, small.privateKey)).to.throw('2048');
    expect(() => NimbusJwtEncoder.withKeyPair(small.publicKey, RSA.privateKey)).to.throw('does not belong');
  });

  it('write a given header, unless it names another algorithm', () => {
    const encoder = NimbusJwtEncoder.withSecretKey(SECRET).build();
    const header = JwsHeader.with(MacAlgorithm.HS256).keyId('k').criticalHeader('x', 1).build();
    expect(encoder.encode(JwtEncoderParameters.from(header, claims)).getTokenValue().split('.')[0]).to.equal(
      part({ alg: 'HS256', kid: 'k', x: 1, crit: ['x'] }),
    );
    expect(() => encoder.encode(JwtEncoderParameters.from(JwsHeader.with(MacAlgorithm.HS512).build(), claims))).to.throw(
      JwtEncodingException,
    );
  });
});

describe('NimbusJwtDecoder.decode', () => {
  it('refuses none, other algorithms, and the public key used as a secret', async () => {
    const pem = createSecretKey(Buffer.from(RSA.publicKey.export({ type: 'spki', format: 'pem' })));
    expect(await refusal(byKey(), signed(undefined, {}, pem))).to.contain('algorithm');
    expect(await refusal(byKey(), signed(undefined, { alg: 'PS256' }, RSA.privateKey))).to.contain('algorithm');
    for (const alg of ['none', 'NONE', 'hs256', 'constructor']) {
      for (const signature of ['', 'AAAA']) await refusal(bySecret(), `${part({ alg })}.${part({ sub: 'a' })}.${signature}`);
    }
  });

  it('refuses a critical header', async () => {
    expect(await refusal(bySecret(), signed(undefined, { crit: ['extra'], extra: 1 }))).to.contain('critical');
  });

  it('accepts one spelling of a token', async () => {
    for (const [decoder, token] of [
      [bySecret(), await signed()],
      [byKey(), await signed(undefined, { alg: 'RS256' }, RSA.privateKey)],
    ] as const) {
      const spareBitSet = token.slice(0, -1) + String.fromCharCode(token.charCodeAt(token.length - 1) + 1);
      for (const other of [`${token}=`, `${token}\n`, ` ${token}`, `${token}.`, spareBitSet]) await refusal(decoder, other);
    }
  });

  it('refuses registered claims of the wrong type, and times that contradict each other', async () => {
    for (const claims of [
      [],
      {},
      { exp: '4102444800' },
      { sub: true },
      { jti: 5 },
      { aud: ['a', 5] },
      { iat: 4e9, exp: 4e9 },
      { exp: -1e300 },
      { nbf: 1e300 },
      { cnf: 'x' },
    ]) {
      await refusal(bySecret(), signed(claims));
    }
  });

  it('dates a token that has no iat a second before its expiry', async () => {
    expect((await bySecret().decode(await signed({ exp: 4e9 }))).getIssuedAt()).to.eql(new Date(4e12 - 1000));
  });

  it('allows a minute of clock skew', async () => {
    expect((await bySecret().decode(await signed({ sub: 5, exp: now() - 50, nbf: now() + 50 }))).getSubject()).to.equal('5');
    expect(await refusal(bySecret(), signed({ exp: now() - 70 }))).to.contain('expired');
    expect(await refusal(bySecret(), signed({ nbf: now() + 70 }))).to.contain('not valid until');
  });

  it('awaits a validator, whose promise never counts as a yes', async () => {
    const decoder = bySecret();
    decoder.setJwtValidator(
      JwtValidators.createDefaultWithValidators(new JwtClaimValidator('sub', (name) => Promise.resolve(name === 'bob'))),
    );
    expect(await refusal(decoder, signed())).to.contain('sub claim');
    expect((await decoder.decode(await signed({ sub: 'bob' }))).getSubject()).to.equal('bob');
  });

  it('checks the type by default, and with validateType under any validator', async () => {
    const token = await signed(undefined, { typ: 'at+jwt' });
    const strict = NimbusJwtDecoder.withSecretKey(SECRET).validateType(true).build();
    strict.setJwtValidator(new JwtTimestampValidator());
    for (const decoder of [bySecret(), strict]) expect(await refusal(decoder, token)).to.contain('typ');
  });

  it('adds, changes and removes claims through a converter, and then seals them', async () => {
    const decoder = bySecret();
    decoder.setClaimSetConverter(
      MappedJwtClaimSetConverter.withDefaults({ sub: (name) => `user:${name}`, tier: (tier) => tier ?? 'free', old: () => null }),
    );
    const claims = (await decoder.decode(await signed({ sub: 'a', old: 1, aud: 'x', iat: 1 }))).getClaims();
    expect(Object.fromEntries(claims)).to.eql({ sub: 'user:a', tier: 'free', aud: ['x'], iat: new Date(1000) });
    expect(() => (claims as Map<string, unknown>).set('sub', 'root')).to.throw('cannot be changed');
  });
});

describe('SupplierJwtDecoder', () => {
  it('shares one call of its supplier, and tries again after a failure', async () => {
    let calls = 0;
    const decoder = new SupplierJwtDecoder(() =>
      ++calls === 1 ? Promise.reject(new Error('away')) : Promise.resolve(bySecret()),
    );
    const token = await signed();
    expect(await failureOf(() => decoder.decode(token))).to.be.instanceOf(JwtDecoderInitializationException);
    await Promise.all([decoder.decode(token), decoder.decode(token)]);
    expect(calls).to.equal(2);
  });
});
