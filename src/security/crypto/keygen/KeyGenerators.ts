import { randomBytes } from 'node:crypto';
import { requireWhole } from '../internal/parameters.js';
import type { BytesKeyGenerator } from './BytesKeyGenerator.js';
import { StringKeyGenerator } from './StringKeyGenerator.js';

/** Generators of random keys. Lengths are in bytes. */
export abstract class KeyGenerators {
  static secureRandom(keyLength = 8): BytesKeyGenerator {
    requireWhole(keyLength, 'keyLength', 0);
    return { getKeyLength: () => keyLength, generateKey: () => randomBytes(keyLength) };
  }

  /** Gives the same random key every time. */
  static shared(keyLength: number): BytesKeyGenerator {
    const key = KeyGenerators.secureRandom(keyLength).generateKey();
    return { getKeyLength: () => keyLength, generateKey: () => Buffer.from(key) };
  }

  /** 8 random bytes, in hexadecimal. */
  static string(): StringKeyGenerator {
    return StringKeyGenerator.of(() => randomBytes(8).toString('hex'));
  }
}
