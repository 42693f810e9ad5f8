import { Assert } from '../../../lang/Assert.js';
import { IllegalArgumentException } from '../../../lang/Exceptions.js';
import { equalsIgnoreAsciiCase } from '../../../lang/internal/ascii.js';
import { toMap } from '../../../lang/internal/collections.js';
import { hasMethodsOf } from '../../../lang/internal/interfaces.js';
import type { MapLike } from '../../../lang/MapLike.js';
import { AbstractValidatingPasswordEncoder } from './AbstractValidatingPasswordEncoder.js';
import { needsUpgrade } from './internal/needsUpgrade.js';
import { PasswordEncoder } from './PasswordEncoder.js';

/** Stores `{id}` before each hash, and checks each with the encoder of its id, so that algorithms can change over time. */
export class DelegatingPasswordEncoder extends AbstractValidatingPasswordEncoder {
  readonly #idForEncode: string;
  readonly #encoderForEncode: PasswordEncoder;
  readonly #encoders: ReadonlyMap<string | null, PasswordEncoder>;
  readonly #prefix: string;
  readonly #suffix: string;
  #fallback: PasswordEncoder | null = null;

  /** In a Map, the key null stands for passwords that have no id. */
  constructor(
    idForEncode: string,
    idToPasswordEncoder: MapLike<PasswordEncoder> | ReadonlyMap<string | null, PasswordEncoder>,
    idPrefix = '{',
    idSuffix = '}',
  ) {
    super();
    Assert.notNull(idPrefix, 'An id prefix is required; pass "" for none');
    Assert.hasLength(idSuffix, 'The id suffix must not be empty');
    Assert.isTrue(!idPrefix.includes(idSuffix), 'The id prefix must not contain the suffix');
    Assert.notNull(idToPasswordEncoder, 'The encoders are required, each under its id');
    this.#encoders = toMap(idToPasswordEncoder as MapLike<PasswordEncoder>);
    for (const [id, encoder] of this.#encoders) {
      Assert.isTrue(hasMethodsOf(PasswordEncoder, encoder), `The encoder for the id "${id}" must have encode() and matches()`);
      const clashes = id !== null && (id.includes(idSuffix) || (idPrefix !== '' && id.includes(idPrefix)));
      Assert.isTrue(!clashes, `The id "${id}" must contain neither "${idPrefix}" nor "${idSuffix}"`);
    }
    const encoder = idForEncode == null ? null : this.#encoders.get(idForEncode);
    Assert.notNull(encoder, `The id to encode with, "${idForEncode}", must be one of: ${this.#ids()}`);
    this.#idForEncode = idForEncode;
    this.#encoderForEncode = encoder;
    this.#prefix = idPrefix;
    this.#suffix = idSuffix;
  }

  /** Checks passwords whose id is missing or unknown, and is given the whole stored text. Without one, they are an error. */
  setDefaultPasswordEncoderForMatches(defaultPasswordEncoderForMatches: PasswordEncoder): void {
    Assert.isTrue(
      hasMethodsOf(PasswordEncoder, defaultPasswordEncoderForMatches),
      'A PasswordEncoder must have encode() and matches()',
    );
    this.#fallback = defaultPasswordEncoderForMatches;
  }

  protected async encodeNonNullPassword(rawPassword: string): Promise<string> {
    return this.#prefix + this.#idForEncode + this.#suffix + (await this.#encoderForEncode.encode(rawPassword));
  }

  protected matchesNonNull(rawPassword: string, encodedPassword: string): Promise<boolean> {
    const { id, hash } = this.#split(encodedPassword);
    const encoder = this.#encoders.get(id);
    if (encoder) return encoder.matches(rawPassword, hash);
    if (this.#fallback) return this.#fallback.matches(rawPassword, encodedPassword);
    throw new IllegalArgumentException(this.#explain(id, encodedPassword));
  }

  protected override upgradeEncodingNonNull(encodedPassword: string): boolean {
    const { id, hash } = this.#split(encodedPassword);
    return !equalsIgnoreAsciiCase(id, this.#idForEncode) || needsUpgrade(this.#encoders.get(id) ?? this.#encoderForEncode, hash);
  }

  #split(stored: string): { id: string | null; hash: string } {
    const end = stored.startsWith(this.#prefix) ? stored.indexOf(this.#suffix, this.#prefix.length) : -1;
    return end < 0
      ? { id: null, hash: stored }
      : { id: stored.slice(this.#prefix.length, end), hash: stored.slice(end + this.#suffix.length) };
  }

  /** What looks like an id may be part of a plain password, so only our own ids are ever shown. */
  #explain(id: string | null, stored: string): string {
    const written = (name: string): string => this.#prefix + name + this.#suffix;
    const otherwise = 'or call setDefaultPasswordEncoderForMatches() with the encoder that made it.';
    if (id === null) {
      const example = /^\$2[aby]\$\d\d\$/.test(stored)
        ? written('bcrypt')
        : `${written('bcrypt')}, or ${written('noop')} for plain text`;
      return `A stored password does not start with an ${written('id')}. Put its encoder's id before it (${example}), ${otherwise}`;
    }
    const near = [...this.#encoders.keys()].find((known) => equalsIgnoreAsciiCase(known, id));
    if (near) return `A stored password's id has the wrong letter case. Write it as ${written(near)}, ${otherwise}`;
    return `A stored password's id is none of: ${this.#ids()}. Correct the id, add an encoder for it, ${otherwise}`;
  }

  #ids(): string {
    return [...this.#encoders.keys()].join(', ');
  }
}
