import { generateKeyPairSync } from 'node:crypto';
import { expect } from 'chai';
import { InputStream, RsaKeyConverters } from 'vernal';
import type { Parameters } from '../../../src/container/internal/Parameters.js';
import { failureOf } from '../../support/failureOf.js';
import { RSA } from '../../support/signedTokens.js';

describe('RsaKeyConverters', () => {
  const pem = (key, type, more = {}) => key.export({ type, format: 'pem', ...more }) as string;
  const read = (text, converter = RsaKeyConverters.x509()) => converter.convert(InputStream.from(Buffer.from(text)));
  const clean = pem(RSA.publicKey, 'spki');

  it('reads a public key however it was saved', async () => {
    const saved = [
      clean,
      `\ufeff${clean}`,
      Buffer.from(`\ufeff${clean}`, 'utf16le'),
      clean.replaceAll('\n', '\r\n'),
      clean.replaceAll('\n', ''),
      clean.replaceAll('\n', ' \n\t'),
      `My key\n${clean}\nthanks`,
      pem(RSA.publicKey, 'pkcs1'),
    ];
    for (const text of saved) expect((await read(text)).equals(RSA.publicKey)).to.equal(true);
  });

  it('reads a private key in either format', async () => {
    for (const type of ['pkcs8', 'pkcs1'])
      expect((await read(pem(RSA.privateKey, type), RsaKeyConverters.pkcs8())).equals(RSA.privateKey)).to.equal(true);
  });

  it('names the line and the cause of a fault', async () => {
    const message = async (...given: Parameters<typeof read>) => (await failureOf(read(...given))).message;
    expect(await message(`\n\n${clean.replace('MII', 'MI')}`)).to.match(/line 3: .* damaged/);
    expect(await message(clean.slice(0, 200))).to.contain('cut short');
    expect(await message(pem(RSA.privateKey, 'pkcs8'))).to.contain('-pubout');
    expect(await message(pem(generateKeyPairSync('ec', { namedCurve: 'P-256' }).publicKey, 'spki'))).to.contain('not RSA');
    expect(
      await message(pem(RSA.privateKey, 'pkcs1', { cipher: 'aes-128-cbc', passphrase: 'a' }), RsaKeyConverters.pkcs8()),
    ).to.contain('encrypted');
    expect(await message('x'.repeat(2e6))).to.contain('limit');
  });
});
