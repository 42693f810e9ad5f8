import { pbkdf2, randomBytes } from 'node:crypto';
import { promisify } from 'node:util';
import { Assert } from '../../../lang/Assert.js';
import { Enum } from '../../../lang/Enum.js';
import { Takes } from '../../../lang/internal/Takes.js';
import { parseBase64, parseHex, sameSecret, utf8Of } from '../internal/bytes.js';
import { requireDecoded, requireWhole } from '../internal/parameters.js';
import { AbstractValidatingPasswordEncoder } from './AbstractValidatingPasswordEncoder.js';

/** PBKDF2. The stored form is the salt and the hash alone, so it can be read only with the same parameters. */
export class Pbkdf2PasswordEncoder extends AbstractValidatingPasswordEncoder {
  readonly #secret: Buffer;
  readonly #saltLength: number;
  readonly #iterations: number;
  readonly #hashBits: number | null;
  #algorithm = Pbkdf2PasswordEncoder.SecretKeyFactoryAlgorithm.PBKDF2WithHmacSHA1;
  #encoding: 'hex' | 'base64' = 'hex';

  /** The hash is as wide as the algorithm's digest. Given a width in bits instead, the algorithm is HMAC-SHA1. */
  constructor(
    secret: string,
    saltLength: number,
    iterations: number,
    algorithmOrHashWidth: Pbkdf2PasswordEncoder.SecretKeyFactoryAlgorithm | number,
  ) {
    super();
    Assert.notNull(secret, 'A secret is required; pass "" for none');
    this.#secret = utf8Of(secret);
    this.#saltLength = requireWhole(saltLength, 'saltLength', 0, 1024);
    this.#iterations = requireWhole(iterations, 'iterations', 1);
    this.#hashBits = typeof algorithmOrHashWidth === 'number' ? requireWhole(algorithmOrHashWidth, 'hashWidth', 8, 8192) : null;
    if (typeof algorithmOrHashWidth !== 'number') this.#useAlgorithm(algorithmOrHashWidth);
  }

  /** HMAC-SHA1 with 185,000 rounds: the id `pbkdf2`. */
  static defaultsForSpringSecurity_v5_5(): Pbkdf2PasswordEncoder {
    return new Pbkdf2PasswordEncoder('', 8, 185_000, 256);
  }

  /** HMAC-SHA256 with 310,000 rounds. */
  static defaultsForSpringSecurity_v5_8(): Pbkdf2PasswordEncoder {
    return new Pbkdf2PasswordEncoder('', 16, 310_000, Pbkdf2PasswordEncoder.SecretKeyFactoryAlgorithm.PBKDF2WithHmacSHA256);
  }

  setAlgorithm(algorithm: Pbkdf2PasswordEncoder.SecretKeyFactoryAlgorithm): void {
    this.#useAlgorithm(algorithm);
  }

  /** Base64 rather than hexadecimal. */
  @Takes(Boolean)
  setEncodeHashAsBase64(encodeHashAsBase64: boolean): void {
    this.#encoding = encodeHashAsBase64 ? 'base64' : 'hex';
  }

  protected async encodeNonNullPassword(rawPassword: string): Promise<string> {
    return (await this.#saltAndHash(rawPassword, randomBytes(this.#saltLength))).toString(this.#encoding);
  }

  protected async matchesNonNull(rawPassword: string, encodedPassword: string): Promise<boolean> {
    const stored = requireDecoded((this.#encoding === 'hex' ? parseHex : parseBase64)(encodedPassword), this.#encoding);
    return sameSecret(stored, await this.#saltAndHash(rawPassword, stored.subarray(0, this.#saltLength)));
  }

  #useAlgorithm(algorithm: Pbkdf2PasswordEncoder.SecretKeyFactoryAlgorithm): void {
    Assert.isInstanceOf(Pbkdf2PasswordEncoder.SecretKeyFactoryAlgorithm, algorithm);
    this.#algorithm = algorithm;
  }

  async #saltAndHash(rawPassword: string, salt: Buffer): Promise<Buffer> {
    const digest = this.#algorithm.name().slice('PBKDF2WithHmac'.length);
    const bits = this.#hashBits ?? (digest === 'SHA1' ? 160 : Number(digest.slice('SHA'.length)));
    const hash = await promisify(pbkdf2)(
      utf8Of(rawPassword),
      Buffer.concat([salt, this.#secret]),
      this.#iterations,
      bits >> 3,
      digest,
    );
    return Buffer.concat([salt, hash]);
  }
}

export namespace Pbkdf2PasswordEncoder {
  /** The HMAC that PBKDF2 is built on. */
  export class SecretKeyFactoryAlgorithm extends Enum {
    static readonly PBKDF2WithHmacSHA1 = new SecretKeyFactoryAlgorithm('PBKDF2WithHmacSHA1');
    static readonly PBKDF2WithHmacSHA256 = new SecretKeyFactoryAlgorithm('PBKDF2WithHmacSHA256');
    static readonly PBKDF2WithHmacSHA512 = new SecretKeyFactoryAlgorithm('PBKDF2WithHmacSHA512');
  }

  // Applied here, since the enum does not exist yet where the setter is declared.
  Takes(SecretKeyFactoryAlgorithm)(Pbkdf2PasswordEncoder.prototype, 'setAlgorithm');
}
