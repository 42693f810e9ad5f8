import { createHash } from 'node:crypto';
import { Assert } from '../../../lang/Assert.js';
import { lowerAscii, upperAscii } from '../../../lang/internal/ascii.js';
import { Takes } from '../../../lang/internal/Takes.js';
import { parseBase64, sameSecret, utf8Of } from '../internal/bytes.js';
import { requireDecoded } from '../internal/parameters.js';
import { BytesKeyGenerator } from '../keygen/BytesKeyGenerator.js';
import { KeyGenerators } from '../keygen/KeyGenerators.js';
import { AbstractValidatingPasswordEncoder } from './AbstractValidatingPasswordEncoder.js';

const SHA1_LENGTH = 20;

/** LDAP's `{SSHA}` and `{SHA}`; a value with no scheme is plain text. Far too fast to be safe: use it only to read old passwords. */
export class LdapShaPasswordEncoder extends AbstractValidatingPasswordEncoder {
  readonly #saltGenerator: BytesKeyGenerator;
  #lowerCase = false;

  constructor(saltGenerator: BytesKeyGenerator = KeyGenerators.secureRandom()) {
    super();
    Assert.isInstanceOf(BytesKeyGenerator, saltGenerator);
    this.#saltGenerator = saltGenerator;
  }

  @Takes(Boolean)
  setForceLowerCasePrefix(forceLowerCasePrefix: boolean): void {
    this.#lowerCase = forceLowerCasePrefix;
  }

  protected encodeNonNullPassword(rawPassword: string): string {
    const salt = this.#saltGenerator.generateKey();
    const scheme = salt.length > 0 ? '{SSHA}' : '{SHA}';
    return (this.#lowerCase ? lowerAscii(scheme) : scheme) + hashAndSalt(rawPassword, salt);
  }

  protected matchesNonNull(rawPassword: string, encodedPassword: string): boolean {
    if (!encodedPassword.startsWith('{')) return sameSecret(rawPassword, encodedPassword);
    const scheme = ['{SSHA}', '{ssha}', '{SHA}', '{sha}'].find((each) => encodedPassword.startsWith(each));
    Assert.notNull(scheme, 'A stored LDAP password has a scheme other than {SSHA} or {SHA}. Give it an encoder of its own.');
    const stored = encodedPassword.slice(scheme.length);
    const salted = upperAscii(scheme) === '{SSHA}';
    const salt = salted ? requireDecoded(parseBase64(stored), 'base64').subarray(SHA1_LENGTH) : Buffer.alloc(0);
    return sameSecret(stored, hashAndSalt(rawPassword, salt));
  }
}

function hashAndSalt(rawPassword: string, salt: Buffer): string {
  return Buffer.concat([createHash('sha1').update(utf8Of(rawPassword)).update(salt).digest(), salt]).toString('base64');
}
