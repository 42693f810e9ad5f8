import type bcrypt from 'bcrypt';
import { Assert } from '../../../../lang/Assert.js';
import { onFirstUse } from '../../../../lang/internal/onFirstUse.js';
import { utf8Of } from '../../internal/bytes.js';

const MAX_BYTES = 72;

const native = onFirstUse<typeof bcrypt>('bcrypt');

export function requireBcryptLength(password: string): void {
  Assert.isTrue(
    utf8Of(password).length <= MAX_BYTES,
    `bcrypt reads only ${MAX_BYTES} bytes of a password, and this one is longer in UTF-8. Refuse it, or encode with Argon2.`,
  );
}

/** A new salt, in bcrypt's alphabet. */
export function newBcryptSalt(): string {
  return native().genSaltSync().slice(-22);
}

/** The 31 characters of the hash. 2a, 2b and 2y agree on UTF-8 text, but the library's 2a wraps lengths past 255, so 2b is used. */
export async function bcryptHash(password: string, cost: number, salt: string): Promise<string> {
  const hashed = await native().hash(utf8Of(password).subarray(0, MAX_BYTES), `$2b$${String(cost).padStart(2, '0')}$${salt}`);
  return hashed.slice(-31);
}

/** A whole hash at the default cost, made on the event loop. */
export function bcryptBlocking(password: string): string {
  requireBcryptLength(password);
  return native().hashSync(utf8Of(password), native().genSaltSync(10, 'a'));
}
