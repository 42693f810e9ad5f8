import { randomBytes } from 'node:crypto';
import { Assert } from '../../../lang/Assert.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import { parseBase64, sameSecret, utf8Of } from '../internal/bytes.js';
import { requireAffordable, requireWhole } from '../internal/parameters.js';
import { AbstractValidatingPasswordEncoder } from '../password/AbstractValidatingPasswordEncoder.js';

/** The library's options. */
interface Settings {
  readonly type: 0 | 1 | 2;
  readonly version: number;
  readonly memoryCost: number;
  readonly timeCost: number;
  readonly parallelism: number;
  readonly hashLength: number;
}

const FORM = /^\$argon2(d|i|id)(?:\$v=(16|19))?\$((?:[mtp]=\d{1,10},){2}[mtp]=\d{1,10})\$([^$]{11,1400})\$([^$]{6,1400})$/;
const MAX_STORED_KIB = 2 ** 20;
const MAX_STORED_WORK = 2 ** 23;
const MAX_STORED_LANES = 64;

/** Argon2id. It also reads Argon2i and Argon2d, taking every parameter from the stored hash. */
export class Argon2PasswordEncoder extends AbstractValidatingPasswordEncoder {
  readonly #saltLength: number;
  readonly #settings: Settings;

  /** The lengths are in bytes, and the memory in KiB. */
  constructor(saltLength: number, hashLength: number, parallelism: number, memory: number, iterations: number) {
    super();
    this.#saltLength = requireWhole(saltLength, 'saltLength', 8, 1024);
    this.#settings = {
      type: 2,
      version: 19,
      hashLength: requireWhole(hashLength, 'hashLength', 4, 1024),
      parallelism: requireWhole(parallelism, 'parallelism', 1, 2 ** 24 - 1),
      memoryCost: requireWhole(memory, 'memory', 8 * parallelism),
      timeCost: requireWhole(iterations, 'iterations', 1),
    };
  }

  /** 4 MiB and 3 passes: the id `argon2`. */
  static defaultsForSpringSecurity_v5_2(): Argon2PasswordEncoder {
    return new Argon2PasswordEncoder(16, 32, 1, 4096, 3);
  }

  /** 16 MiB and 2 passes. */
  static defaultsForSpringSecurity_v5_8(): Argon2PasswordEncoder {
    return new Argon2PasswordEncoder(16, 32, 1, 16_384, 2);
  }

  protected async encodeNonNullPassword(rawPassword: string): Promise<string> {
    const { memoryCost, timeCost, parallelism } = this.#settings;
    const salt = randomBytes(this.#saltLength);
    const hash = await derive(rawPassword, salt, this.#settings);
    return `$argon2id$v=19$m=${memoryCost},t=${timeCost},p=${parallelism}$${unpadded(salt)}$${unpadded(hash)}`;
  }

  protected async matchesNonNull(rawPassword: string, encodedPassword: string): Promise<boolean> {
    const stored = parse(encodedPassword);
    if (!stored) {
      LogFactory.getLog(Argon2PasswordEncoder).warn(
        'A stored password is not an Argon2 hash, so nothing matches it. Check its {id}.',
      );
      return false;
    }
    const { memoryCost, timeCost, parallelism } = stored.settings;
    const own = this.#settings;
    requireAffordable(
      memoryCost <= Math.max(MAX_STORED_KIB, own.memoryCost) &&
        memoryCost * timeCost <= Math.max(MAX_STORED_WORK, own.memoryCost * own.timeCost) &&
        parallelism <= Math.max(MAX_STORED_LANES, own.parallelism),
      'Argon2',
      `m ${memoryCost}, t ${timeCost}, p ${parallelism}`,
    );
    return sameSecret(stored.hash, await derive(rawPassword, stored.salt, stored.settings));
  }

  protected override upgradeEncodingNonNull(encodedPassword: string): boolean {
    const stored = parse(encodedPassword)?.settings;
    Assert.notNull(stored, 'The stored password is not an Argon2 hash');
    return stored.memoryCost < this.#settings.memoryCost || stored.timeCost < this.#settings.timeCost;
  }
}

const unpadded = (bytes: Buffer): string => bytes.toString('base64').replaceAll('=', '');

async function derive(rawPassword: string, salt: Buffer, settings: Settings): Promise<Buffer> {
  const { hash } = await import('argon2');
  return hash(utf8Of(rawPassword), { ...settings, salt, raw: true });
}

function parse(encoded: string): { settings: Settings; salt: Buffer; hash: Buffer } | null {
  const [, variant, version = '19', costs = '', saltText = '', hashText = ''] = FORM.exec(encoded) ?? [];
  const cost = (name: string): number =>
    Number(
      costs
        .split(',')
        .find((each) => each.startsWith(name))
        ?.slice(2) ?? 0,
    );
  const [memoryCost, timeCost, parallelism] = [cost('m'), cost('t'), cost('p')];
  const [salt, hash] = [parseBase64(saltText), parseBase64(hashText)];
  if (!salt || !hash || salt.length < 8 || timeCost < 1 || parallelism < 1 || memoryCost < 8 * parallelism) return null;
  const type = variant === 'd' ? 0 : variant === 'i' ? 1 : 2;
  return { settings: { type, version: Number(version), memoryCost, timeCost, parallelism, hashLength: hash.length }, salt, hash };
}
