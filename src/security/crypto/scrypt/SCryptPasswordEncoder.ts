import { randomBytes, scrypt } from 'node:crypto';
import { Assert } from '../../../lang/Assert.js';
import { LogFactory } from '../../../lang/LogFactory.js';
import { parseBase64, sameSecret, utf8Of } from '../internal/bytes.js';
import { requireAffordable, requireWhole } from '../internal/parameters.js';
import { AbstractValidatingPasswordEncoder } from '../password/AbstractValidatingPasswordEncoder.js';

interface Cost {
  readonly N: number;
  readonly r: number;
  readonly p: number;
}

const FORM = /^\$([0-9a-fA-F]{5,8})\$([^$]*)\$([^$]+)$/;
const MAX_STORED_MEMORY = 2 ** 30;
const MAX_STORED_WORK = 2 ** 32;

const memoryOf = ({ N, r }: Cost): number => 128 * N * r;
const workOf = (cost: Cost): number => memoryOf(cost) * cost.p;
const isValid = ({ N, r, p }: Cost): boolean => N > 1 && r > 0 && p > 0 && Math.log2(N) < 16 * r;

/** scrypt. A stored hash states its own cost, but must have this encoder's key length. */
export class SCryptPasswordEncoder extends AbstractValidatingPasswordEncoder {
  readonly #cost: Cost;
  readonly #keyLength: number;
  readonly #saltLength: number;

  /** The first three are scrypt's N, r and p; the lengths are in bytes. */
  constructor(cpuCost: number, memoryCost: number, parallelization: number, keyLength: number, saltLength: number) {
    super();
    this.#cost = {
      N: requireWhole(cpuCost, 'cpuCost', 2),
      r: requireWhole(memoryCost, 'memoryCost', 1, 255),
      p: requireWhole(parallelization, 'parallelization', 1, 255),
    };
    Assert.isTrue(
      Number.isInteger(Math.log2(cpuCost)) && isValid(this.#cost),
      'cpuCost must be a power of 2, and below 65536 when memoryCost is 1',
    );
    this.#keyLength = requireWhole(keyLength, 'keyLength', 1);
    this.#saltLength = requireWhole(saltLength, 'saltLength', 1);
  }

  /** N 16,384, r 8, p 1: the id `scrypt`. */
  static defaultsForSpringSecurity_v4_1(): SCryptPasswordEncoder {
    return new SCryptPasswordEncoder(16_384, 8, 1, 32, 64);
  }

  /** N 65,536, r 8, p 1. */
  static defaultsForSpringSecurity_v5_8(): SCryptPasswordEncoder {
    return new SCryptPasswordEncoder(65_536, 8, 1, 32, 16);
  }

  protected async encodeNonNullPassword(rawPassword: string): Promise<string> {
    const { N, r, p } = this.#cost;
    const salt = randomBytes(this.#saltLength);
    const key = await this.#derive(rawPassword, salt, this.#cost);
    return `$${((Math.log2(N) << 16) | (r << 8) | p).toString(16)}$${salt.toString('base64')}$${key.toString('base64')}`;
  }

  protected async matchesNonNull(rawPassword: string, encodedPassword: string): Promise<boolean> {
    const stored = parse(encodedPassword);
    if (!stored) {
      LogFactory.getLog(SCryptPasswordEncoder).warn(
        'A stored password is not a scrypt hash, so nothing matches it. Check its {id}.',
      );
      return false;
    }
    const { cost, salt, key } = stored;
    requireAffordable(
      memoryOf(cost) <= Math.max(MAX_STORED_MEMORY, memoryOf(this.#cost)) &&
        workOf(cost) <= Math.max(MAX_STORED_WORK, workOf(this.#cost)),
      'scrypt',
      `N ${cost.N}, r ${cost.r}, p ${cost.p}`,
    );
    return sameSecret(key, await this.#derive(rawPassword, salt, cost));
  }

  protected override upgradeEncodingNonNull(encodedPassword: string): boolean {
    const cost = parse(encodedPassword)?.cost;
    Assert.notNull(cost, 'The stored password is not a scrypt hash');
    return cost.N < this.#cost.N || cost.r < this.#cost.r || cost.p < this.#cost.p;
  }

  #derive(rawPassword: string, salt: Buffer, cost: Cost): Promise<Buffer> {
    const maxmem = 128 * cost.r * (cost.N + cost.p + 2);
    return new Promise((resolve, reject) => {
      scrypt(utf8Of(rawPassword), salt, this.#keyLength, { ...cost, maxmem }, (failure, key) =>
        failure ? reject(failure) : resolve(key),
      );
    });
  }
}

function parse(encoded: string): { cost: Cost; salt: Buffer; key: Buffer } | null {
  const [, digits = '0', saltText = '', keyText = ''] = FORM.exec(encoded) ?? [];
  const packed = Number.parseInt(digits, 16);
  const cost = { N: 2 ** (packed >>> 16), r: (packed >> 8) & 255, p: packed & 255 };
  const [salt, key] = [parseBase64(saltText), parseBase64(keyText)];
  return salt && key && isValid(cost) ? { cost, salt, key } : null;
}
