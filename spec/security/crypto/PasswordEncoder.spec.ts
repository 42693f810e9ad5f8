import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { IllegalArgumentException } from '../../../src/lang/Exceptions.js';
import { Argon2PasswordEncoder } from '../../../src/security/crypto/argon2/Argon2PasswordEncoder.js';
import { BCryptPasswordEncoder } from '../../../src/security/crypto/bcrypt/BCryptPasswordEncoder.js';
import { PasswordEncoderFactories } from '../../../src/security/crypto/factory/PasswordEncoderFactories.js';
import { Base64StringKeyGenerator } from '../../../src/security/crypto/keygen/Base64StringKeyGenerator.js';
import { KeyGenerators } from '../../../src/security/crypto/keygen/KeyGenerators.js';
import { DelegatingPasswordEncoder } from '../../../src/security/crypto/password/DelegatingPasswordEncoder.js';
import { LdapShaPasswordEncoder } from '../../../src/security/crypto/password/LdapShaPasswordEncoder.js';
import { Md4PasswordEncoder } from '../../../src/security/crypto/password/Md4PasswordEncoder.js';
import { MessageDigestPasswordEncoder } from '../../../src/security/crypto/password/MessageDigestPasswordEncoder.js';
import { NoOpPasswordEncoder } from '../../../src/security/crypto/password/NoOpPasswordEncoder.js';
import type { PasswordEncoder } from '../../../src/security/crypto/password/PasswordEncoder.js';
import { Pbkdf2PasswordEncoder } from '../../../src/security/crypto/password/Pbkdf2PasswordEncoder.js';
import { StandardPasswordEncoder } from '../../../src/security/crypto/password/StandardPasswordEncoder.js';
import { SCryptPasswordEncoder } from '../../../src/security/crypto/scrypt/SCryptPasswordEncoder.js';
import { failureOf } from '../../support/failureOf.js';

const vectors = JSON.parse(readFileSync(new URL('passwords.json', import.meta.url), 'utf8'));
const delegating = PasswordEncoderFactories.createDelegatingPasswordEncoder();
const { BCryptVersion } = BCryptPasswordEncoder;

describe('DelegatingPasswordEncoder', () => {
  for (const id of new Set(vectors.map((vector) => vector.id))) {
    it(`agrees with Spring on every recorded {${id}} password`, async () => {
      const recorded = vectors.filter((vector) => vector.id === id);
      const answer = async (vector) => ({
        ...vector,
        matches: await delegating.matches(vector.password, vector.encoded),
        upgradeEncoding: delegating.upgradeEncoding(vector.encoded),
      });
      expect(await Promise.all(recorded.map(answer))).to.deep.equal(recorded);
    });
  }

  it('encodes with bcrypt at cost 10, and null as null', async () => {
    expect(await delegating.encode('secret')).to.match(/^\{bcrypt\}\$2a\$10\$.{53}$/);
    expect(await new BCryptPasswordEncoder().encode(null)).to.equal(null);
  });

  it('gives the fix for a missing or unknown id, and never the stored value', async () => {
    for (const [stored, fix] of [
      ['hunter2', '{noop}'],
      ['{hunter2}x', 'add an encoder'],
      ['{hunter2', '{bcrypt}'],
      ['{BCRYPT}hunter2', 'letter case'],
    ]) {
      const failure = await failureOf(delegating.matches('x', stored!));
      expect(failure).to.be.instanceOf(IllegalArgumentException);
      expect(failure.message).to.contain(fix).and.not.contain('hunter2');
    }
  });

  it('hands such a value whole to the default encoder, and takes other delimiters', async () => {
    const encoder = new DelegatingPasswordEncoder('noop', { noop: NoOpPasswordEncoder.getInstance() }, '', '::');
    encoder.setDefaultPasswordEncoderForMatches(NoOpPasswordEncoder.getInstance());
    expect([await encoder.encode('a'), await encoder.matches('x::a', 'x::a'), encoder.upgradeEncoding('a')]).to.deep.equal([
      'noop::a',
      true,
      true,
    ]);
  });

  it('refuses a stored hash that asks for unbounded work', async () => {
    const costly = [
      `{bcrypt}$2a$31$${'a'.repeat(53)}`,
      '{scrypt}$1f0801$c2FsdA==$a2V5',
      '{scrypt}$14ffff$c2FsdA==$a2V5',
      '{argon2}$argon2id$v=19$m=4000000000,t=1,p=1$c2FsdHNhbHRzYWx0$a2V5a2V5',
      '{argon2}$argon2id$v=19$m=4096,t=4000000000,p=1$c2FsdHNhbHRzYWx0$a2V5a2V5',
    ];
    for (const stored of costly)
      expect((await failureOf(delegating.matches('x', stored))).message).to.contain('more work than is allowed');
  });

  it('matches nothing against a stored value that is empty or cut short', async () => {
    for (const stored of [
      null,
      '',
      '{noop}',
      '{bcrypt}$2a$04$abc',
      '{argon2}$argon2id$v=19',
      '{scrypt}$e0801$c2FsdA==$',
      '{sha256}00',
      '{MD5}{salt}',
      '{ldap}{SSHA}',
    ]) {
      expect(await delegating.matches('x', stored), String(stored)).to.equal(false);
    }
    expect(await delegating.matches('', '{noop}')).to.equal(false);
  });

  it('refuses a password that is not text', async () => {
    expect((await failureOf(delegating.matches(['x'] as never, '{noop}x'))).message).to.contain('must be a string');
  });
});

describe('A password encoder', () => {
  const base64 = new Pbkdf2PasswordEncoder(
    'pepper',
    16,
    10,
    Pbkdf2PasswordEncoder.SecretKeyFactoryAlgorithm.PBKDF2WithHmacSHA512,
  );
  base64.setEncodeHashAsBase64(true);
  const forms: [PasswordEncoder, RegExp][] = [
    [new BCryptPasswordEncoder(BCryptVersion.$2Y, 4), /^\$2y\$04\$.{53}$/],
    [new Argon2PasswordEncoder(16, 32, 2, 64, 1), /^\$argon2id\$v=19\$m=64,t=1,p=2\$[^=]{22}\$[^=]{43}$/],
    [new SCryptPasswordEncoder(16, 8, 2, 32, 16), /^\$40802\$.{24}\$.{44}$/],
    [base64, /^[\w+/]{107}=$/],
    [new StandardPasswordEncoder('pepper'), /^[0-9a-f]{80}$/],
    [new MessageDigestPasswordEncoder('SHA-512'), /^\{.{44}\}[0-9a-f]{128}$/],
    [new Md4PasswordEncoder(), /^\{.{44}\}[0-9a-f]{32}$/],
    [new LdapShaPasswordEncoder(), /^\{SSHA\}.{40}$/],
  ];
  for (const [encoder, form] of forms) {
    it(`${encoder.constructor.name} writes Spring's form with a new salt, and reads it back`, async () => {
      const stored = await encoder.encode('pä\0ss');
      expect(stored)
        .to.match(form)
        .and.not.equal(await encoder.encode('pä\0ss'));
      expect([await encoder.matches('pä\0ss', stored), await encoder.matches('pä', stored)]).to.deep.equal([true, false]);
    });
  }

  it('BCryptPasswordEncoder refuses to encode more than 72 bytes of UTF-8', async () => {
    const encoder = new BCryptPasswordEncoder(4);
    expect(await encoder.encode('é'.repeat(36))).to.have.length(60);
    expect((await failureOf(encoder.encode(`${'é'.repeat(36)}a`))).message).to.contain('72 bytes');
  });

  it('refuses parameters that make no sense', () => {
    expect(() => new BCryptPasswordEncoder(3)).to.throw('from 4 to 31');
    expect(() => new SCryptPasswordEncoder(1000, 8, 1, 32, 16)).to.throw('power of 2');
    expect(() => new MessageDigestPasswordEncoder('rot13')).to.throw('not a digest');
    expect(() => new DelegatingPasswordEncoder('bcrypt', {})).to.throw('must be one of');
  });
});

describe('KeyGenerators', () => {
  it('make keys of the length asked for', () => {
    const shared = KeyGenerators.shared(16);
    expect(shared.generateKey()).to.have.length(16).and.deep.equal(shared.generateKey());
    expect(KeyGenerators.secureRandom().generateKey())
      .to.have.length(8)
      .and.not.deep.equal(KeyGenerators.secureRandom().generateKey());
    expect(KeyGenerators.string().generateKey()).to.match(/^[0-9a-f]{16}$/);
    expect(new Base64StringKeyGenerator().generateKey()).to.have.length(44);
    expect(new Base64StringKeyGenerator('base64url', 96).generateKey()).to.match(/^[\w-]{128}$/);
  });
});
