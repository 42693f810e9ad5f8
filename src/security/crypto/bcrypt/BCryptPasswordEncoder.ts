import { Assert } from '../../../lang/Assert.js';
import { Enum } from '../../../lang/Enum.js';
import { lowerAscii } from '../../../lang/internal/ascii.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import { sameSecret } from '../internal/bytes.js';
import { requireAffordable, requireWhole } from '../internal/parameters.js';
import { AbstractValidatingPasswordEncoder } from '../password/AbstractValidatingPasswordEncoder.js';
import { bcryptHash, newBcryptSalt, requireBcryptLength } from './internal/bcryptHash.js';

const FORM = /^\$2([aby]?)\$(\d\d)\$([./A-Za-z0-9]{22})([./A-Za-z0-9]{31})$/;
const MAX_STORED_COST = 18;

/** bcrypt, at cost 10 by default. It refuses to encode more than 72 bytes, and checks only the first 72 of a longer password. */
export class BCryptPasswordEncoder extends AbstractValidatingPasswordEncoder {
  readonly #version: BCryptPasswordEncoder.BCryptVersion;
  readonly #strength: number;

  /** The strength is from 4 to 31; each step doubles the work. */
  constructor(strength?: number);
  constructor(version: BCryptPasswordEncoder.BCryptVersion, strength?: number);
  constructor(first?: BCryptPasswordEncoder.BCryptVersion | number, second?: number) {
    super();
    const versioned = first instanceof BCryptPasswordEncoder.BCryptVersion;
    const strength = (versioned ? second : first) ?? -1;
    this.#version = versioned ? first : BCryptPasswordEncoder.BCryptVersion.$2A;
    this.#strength = strength === -1 ? 10 : requireWhole(strength, "bcrypt's strength", 4, 31);
  }

  protected async encodeNonNullPassword(rawPassword: string): Promise<string> {
    requireBcryptLength(rawPassword);
    const salt = newBcryptSalt();
    const hash = await bcryptHash(rawPassword, this.#strength, salt);
    return `${this.#version.getVersion()}$${String(this.#strength).padStart(2, '0')}$${salt}${hash}`;
  }

  protected async matchesNonNull(rawPassword: string, encodedPassword: string): Promise<boolean> {
    const [, minor, digits, salt, hash] = FORM.exec(encodedPassword) ?? [];
    if (!salt || !hash) {
      const remedy = encodedPassword.startsWith('{')
        ? 'It has an {id}, which only a DelegatingPasswordEncoder reads.'
        : 'Store the result of encode().';
      LogFactory.getLog(BCryptPasswordEncoder).warn(`A stored password is not a bcrypt hash, so nothing matches it. ${remedy}`);
      return false;
    }
    const cost = requireWhole(Number(digits), "A stored bcrypt hash's cost", 4, 31);
    requireAffordable(cost <= Math.max(MAX_STORED_COST, this.#strength), 'bcrypt', `cost ${cost}`);
    // The first version, "$2$", repeats the password with no terminator between the copies.
    const key = minor ? rawPassword : rawPassword.slice(0, 73).repeat(72);
    return sameSecret(hash, await bcryptHash(key, cost, salt));
  }

  protected override upgradeEncodingNonNull(encodedPassword: string): boolean {
    const cost = FORM.exec(encodedPassword)?.[2];
    Assert.notNull(cost, 'The stored password is not a bcrypt hash');
    return Number(cost) < this.#strength;
  }
}

export namespace BCryptPasswordEncoder {
  /** The prefix of new hashes. All three are read. */
  export class BCryptVersion extends Enum {
    static readonly $2A = new BCryptVersion('$2A');
    static readonly $2Y = new BCryptVersion('$2Y');
    static readonly $2B = new BCryptVersion('$2B');

    getVersion(): string {
      return lowerAscii(this.name());
    }
  }
}
