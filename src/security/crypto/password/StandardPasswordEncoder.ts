import { utf8Of } from '../internal/bytes.js';
import { AbstractPasswordEncoder } from './AbstractPasswordEncoder.js';
import { repeatedDigest } from './internal/SaltedDigestEncoder.js';

/** SHA-256 applied 1,024 times: the id `sha256`. Too fast to be safe: use it only to read old passwords. */
export class StandardPasswordEncoder extends AbstractPasswordEncoder {
  readonly #secret: Buffer;

  constructor(secret = '') {
    super();
    this.#secret = utf8Of(secret);
  }

  protected encodedNonNullPassword(rawPassword: string, salt: Buffer): Promise<Buffer> {
    return repeatedDigest('sha256', Buffer.concat([salt, this.#secret, utf8Of(rawPassword)]), 1024);
  }
}
