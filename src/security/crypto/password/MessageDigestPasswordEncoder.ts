import { getHashes } from 'node:crypto';
import { Assert } from '../../../lang/Assert.js';
import { lowerAscii } from '../../../lang/internal/ascii.js';
import { Takes } from '../../../lang/internal/Takes.js';
import { requireWhole } from '../internal/parameters.js';
import { SaltedDigestEncoder, repeatedDigest } from './internal/SaltedDigestEncoder.js';

/** A salted digest, such as `MD5` or `SHA-256`. Far too fast to be safe: use it only to read old passwords. */
export class MessageDigestPasswordEncoder extends SaltedDigestEncoder {
  #iterations = 1;

  constructor(algorithm: string) {
    const name = lowerAscii(String(algorithm)).replace(/^sha$/, 'sha1').replace(/^sha-/, 'sha').replace('/', '-');
    Assert.isTrue(getHashes().includes(name), `"${algorithm}" is not a digest that Node offers. Use a name such as "SHA-256".`);
    super((input) => repeatedDigest(name, input, this.#iterations));
  }

  /** How many times the digest is applied; once by default. */
  @Takes(Number)
  setIterations(iterations: number): void {
    this.#iterations = requireWhole(iterations, 'iterations', 1);
  }
}
