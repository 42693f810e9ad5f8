import { type JsonWebKey, KeyObject, createHmac, createPublicKey, timingSafeEqual } from 'node:crypto';
import { Assert } from '../../../../lang/Assert.js';
import { describeType } from '../../../../lang/internal/interfaces.js';
import { onFirstUse } from '../../../../lang/internal/onFirstUse.js';
import { isJsonObject } from '../../core/internal/claimValues.js';
import type { CompactToken } from './compactTokens.js';

interface Signer {
  sign(input: string, key: KeyObject): string;
  verify(input: string, signature: string, key: KeyObject): boolean;
}

const CURVES: Readonly<Record<string, string>> = { ES256: 'prime256v1', ES384: 'secp384r1', ES512: 'secp521r1' };
const MAC_HASHES = new Map([
  ['HS256', 'sha256'],
  ['HS384', 'sha384'],
  ['HS512', 'sha512'],
]);
// jwa works synchronously through node:crypto, at a fraction of the CPU time that WebCrypto takes.
const jwa = onFirstUse<(algorithm: string) => Signer>('jwa');
const signers = new Map<string, Signer>();

function signerFor(algorithm: string): Signer {
  let signer = signers.get(algorithm);
  if (!signer) {
    signer = jwa()(algorithm);
    signers.set(algorithm, signer);
  }
  return signer;
}

/** Whether the key is of the kind, and for a secret the length, that the algorithm needs. No key fits `none`. */
export function keyFits(algorithm: string, key: KeyObject): boolean {
  if (/^HS(256|384|512)$/.test(algorithm)) return (key.symmetricKeySize ?? 0) * 8 >= Number(algorithm.slice(2));
  if (/^[RP]S(256|384|512)$/.test(algorithm)) return key.asymmetricKeyType === 'rsa';
  return (
    key.asymmetricKeyType === 'ec' &&
    Object.hasOwn(CURVES, algorithm) &&
    key.asymmetricKeyDetails?.namedCurve === CURVES[algorithm]
  );
}

export function requireKeyFits(algorithm: string, key: KeyObject): void {
  const needed =
    key.type === 'secret' && algorithm.startsWith('HS')
      ? `a secret of at least ${Number(algorithm.slice(2)) / 8} bytes`
      : 'another kind of key';
  Assert.isTrue(keyFits(algorithm, key), `${algorithm} needs ${needed}. Change the key or the algorithm.`);
}

export function requireKey(key: KeyObject, type: KeyObject['type']): KeyObject {
  const maker = {
    secret: 'createSecretKey(bytes)',
    public: 'await RsaKeyConverters.x509().convert(stream)',
    private: 'await RsaKeyConverters.pkcs8().convert(stream)',
  }[type];
  const actual = key instanceof KeyObject ? `a ${key.type} one` : describeType(key);
  Assert.isTrue(
    key instanceof KeyObject && key.type === type,
    `Expected a ${type} KeyObject, as from ${maker}, but got ${actual}`,
  );
  return key;
}

/** The public key in a JWK, or null. One with private parts is refused. */
export function publicKeyOfJwk(jwk: unknown): KeyObject | null {
  try {
    return isJsonObject(jwk) && !('d' in jwk) ? createPublicKey({ key: jwk as JsonWebKey, format: 'jwk' }) : null;
  } catch {
    return null;
  }
}

export function signatureOf(algorithm: string, input: string, key: KeyObject): string {
  return signerFor(algorithm).sign(input, key);
}

/** For a key that fits the token's algorithm. */
export function isSignedBy(token: CompactToken, key: KeyObject): boolean {
  if (key.type === 'secret') return hasMacOf(token, key);
  const signer = signerFor(token.algorithm);
  // jwa decodes a signature leniently, which would give one token several spellings.
  if (Buffer.from(token.signature, 'base64url').toString('base64url') !== token.signature) return false;
  try {
    return signer.verify(token.signed, token.signature, key);
  } catch {
    // An ECDSA signature of the wrong length.
    return false;
  }
}

/** Compared as text, so that a token has one spelling. Not through jwa, whose re-encoding shows in a profile. */
function hasMacOf({ algorithm, signed, signature }: CompactToken, key: KeyObject): boolean {
  const hash = MAC_HASHES.get(algorithm);
  if (hash === undefined) return false;
  const expected = Buffer.from(createHmac(hash, key).update(signed).digest('base64url'));
  const given = Buffer.from(signature);
  return given.length === expected.length && timingSafeEqual(given, expected);
}
