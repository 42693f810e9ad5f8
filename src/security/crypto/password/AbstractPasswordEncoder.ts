import { randomBytes } from 'node:crypto';
import type { Awaitable } from '../../../lang/Awaitable.js';
import { parseHex, sameSecret } from '../internal/bytes.js';
import { requireDecoded } from '../internal/parameters.js';
import { AbstractValidatingPasswordEncoder } from './AbstractValidatingPasswordEncoder.js';

const SALT_LENGTH = 8;

/** The base of encoders that store, in hexadecimal, an 8-byte salt followed by the hash. */
export abstract class AbstractPasswordEncoder extends AbstractValidatingPasswordEncoder {
  /** Compares in constant time. */
  protected static matchesNonNull(expected: Buffer, actual: Buffer): boolean {
    return sameSecret(expected, actual);
  }

  /** The hash alone. */
  protected abstract encodedNonNullPassword(rawPassword: string, salt: Buffer): Awaitable<Buffer>;

  protected async encodeNonNullPassword(rawPassword: string): Promise<string> {
    return (await this.encodeAndConcatenate(rawPassword, randomBytes(SALT_LENGTH))).toString('hex');
  }

  protected async matchesNonNull(rawPassword: string, encodedPassword: string): Promise<boolean> {
    const stored = requireDecoded(parseHex(encodedPassword), 'hexadecimal');
    return AbstractPasswordEncoder.matchesNonNull(
      stored,
      await this.encodeAndConcatenate(rawPassword, stored.subarray(0, SALT_LENGTH)),
    );
  }

  protected async encodeAndConcatenate(rawPassword: string, salt: Buffer): Promise<Buffer> {
    return Buffer.concat([salt, await this.encodedNonNullPassword(rawPassword, salt)]);
  }
}
