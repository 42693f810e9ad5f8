import { randomBytes } from 'node:crypto';
import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { requireWhole } from '../internal/parameters.js';
import { StringKeyGenerator } from './StringKeyGenerator.js';

/** Random keys in base64, of 32 bytes by default. `'base64url'` stands for Java's URL encoder without padding. */
@Implements(StringKeyGenerator)
export class Base64StringKeyGenerator implements StringKeyGenerator {
  readonly #encoding: 'base64' | 'base64url';
  readonly #keyLength: number;

  constructor(keyLength?: number);
  constructor(encoding: 'base64' | 'base64url', keyLength?: number);
  constructor(first?: 'base64' | 'base64url' | number, second?: number) {
    this.#encoding = typeof first === 'string' ? first : 'base64';
    Assert.isTrue(['base64', 'base64url'].includes(this.#encoding), 'The encoding must be "base64" or "base64url"');
    this.#keyLength = requireWhole((typeof first === 'string' ? second : first) ?? 32, 'keyLength', 1);
  }

  generateKey(): string {
    return randomBytes(this.#keyLength).toString(this.#encoding);
  }
}
