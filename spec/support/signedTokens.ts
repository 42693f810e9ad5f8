import { CompactSign } from 'jose';
import { type KeyObject, createSecretKey, generateKeyPairSync } from 'node:crypto';

export const RSA = generateKeyPairSync('rsa', { modulusLength: 2048 });
export const SECRET = createSecretKey(Buffer.alloc(64, 7));

/** Signed by jose, so that our decoder is checked against another library. */
export function signed(claims: object = { sub: 'alice' }, header: object = {}, key: KeyObject = SECRET) {
  return new CompactSign(Buffer.from(JSON.stringify(claims)))
    .setProtectedHeader({ alg: 'HS256', ...header })
    .sign(key, { crit: { extra: true } });
}

export const bearer = (token: string) => ({ authorization: `Bearer ${token}` });
