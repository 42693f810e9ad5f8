import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { sameSecret } from '../../crypto/internal/bytes.js';
import { Token } from './Token.js';

/** The usual Token. */
@Implements(Token)
export class DefaultToken implements Token {
  readonly #key: string;
  readonly #keyCreationTime: number;
  readonly #extendedInformation: string;

  constructor(key: string, keyCreationTime: number, extendedInformation: string) {
    Assert.hasText(key, 'A token needs a key');
    Assert.notNull(extendedInformation, 'A token needs its extended information; pass "" for none');
    this.#key = key;
    this.#keyCreationTime = keyCreationTime;
    this.#extendedInformation = extendedInformation;
  }

  getKey(): string {
    return this.#key;
  }

  getKeyCreationTime(): number {
    return this.#keyCreationTime;
  }

  getExtendedInformation(): string {
    return this.#extendedInformation;
  }

  equals(other: unknown): boolean {
    return (
      other instanceof DefaultToken &&
      sameSecret(this.#key, other.#key) &&
      this.#keyCreationTime === other.#keyCreationTime &&
      this.#extendedInformation === other.#extendedInformation
    );
  }

  toString(): string {
    return `DefaultToken [key=[PROTECTED], creation=${this.#keyCreationTime}, extended=${this.#extendedInformation}]`;
  }
}
