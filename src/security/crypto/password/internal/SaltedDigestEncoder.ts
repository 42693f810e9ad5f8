import { createHash, randomBytes } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { Takes } from '../../../../lang/internal/Takes.js';
import { sameSecret, utf8Of } from '../../internal/bytes.js';
import { AbstractValidatingPasswordEncoder } from '../AbstractValidatingPasswordEncoder.js';

const ROUNDS_PER_TURN = 128;

/** A digest applied to its own result. node:crypto has no such job for its threads, so long runs give way to other work. */
export async function repeatedDigest(algorithm: string, input: Buffer, rounds: number): Promise<Buffer> {
  let value = input;
  for (let round = 1; round <= rounds; round++) {
    value = createHash(algorithm).update(value).digest();
    if (round % ROUNDS_PER_TURN === 0) await setImmediate();
  }
  return value;
}

/** The form `{salt}digest`, where the digest is of the password and then the salt with its braces. The salt may be absent. */
export abstract class SaltedDigestEncoder extends AbstractValidatingPasswordEncoder {
  readonly #digest: (input: Buffer) => Promise<Buffer>;
  #encoding: 'hex' | 'base64' = 'hex';

  protected constructor(digest: (input: Buffer) => Promise<Buffer>) {
    super();
    this.#digest = digest;
  }

  /** Base64 rather than hexadecimal. */
  @Takes(Boolean)
  setEncodeHashAsBase64(encodeHashAsBase64: boolean): void {
    this.#encoding = encodeHashAsBase64 ? 'base64' : 'hex';
  }

  protected encodeNonNullPassword(rawPassword: string): Promise<string> {
    return this.#encodeWith(rawPassword, `{${randomBytes(32).toString('base64')}}`);
  }

  protected async matchesNonNull(rawPassword: string, encodedPassword: string): Promise<boolean> {
    const salt = encodedPassword.startsWith('{') ? encodedPassword.slice(0, encodedPassword.indexOf('}') + 1) : '';
    return sameSecret(encodedPassword, await this.#encodeWith(rawPassword, salt));
  }

  async #encodeWith(rawPassword: string, salt: string): Promise<string> {
    return salt + (await this.#digest(utf8Of(rawPassword + salt))).toString(this.#encoding);
  }
}
