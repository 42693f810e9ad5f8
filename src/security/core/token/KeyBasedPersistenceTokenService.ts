import { createHash, randomBytes } from 'node:crypto';
import { InitializingBean } from '../../../context/beans/factory/InitializingBean.js';
import { Assert } from '../../../lang/Assert.js';
import { Implements } from '../../../lang/Implements.js';
import { Takes } from '../../../lang/internal/Takes.js';
import { parseBase64, sameSecret, utf8Of } from '../../crypto/internal/bytes.js';
import { requireWhole } from '../../crypto/internal/parameters.js';
import { DefaultToken } from './DefaultToken.js';
import type { Token } from './Token.js';
import { TokenService } from './TokenService.js';

/**
 * Signs tokens with a secret and stores nothing. Keys have Spring's form, so either side verifies the other's.
 * The extended information is signed but not hidden, and a key can be used any number of times.
 */
@Implements(TokenService, InitializingBean)
export class KeyBasedPersistenceTokenService implements TokenService, InitializingBean {
  #serverSecret: string | null = null;
  #serverInteger: number | null = null;
  #randomBytes = 32;

  allocateToken(extendedInformation: string): Token {
    Assert.notNull(extendedInformation, 'A token needs its extended information; pass "" for none');
    const created = Date.now();
    const content = `${created}:${randomBytes(this.#randomBytes).toString('hex')}:${extendedInformation}`;
    return new DefaultToken(
      utf8Of(`${content}:${this.#sign(content, created)}`).toString('base64'),
      created,
      extendedInformation,
    );
  }

  /** A key that is malformed or was not signed with this secret is an IllegalArgumentException. */
  verifyToken(key: string | null): Token | null {
    if (!key) return null;
    const fields = parseBase64(key)?.toString().split(':') ?? [];
    const signature = fields.pop() ?? '';
    const [time = '', , ...information] = fields;
    Assert.isTrue(
      information.length > 0 && /^\d{1,15}$/.test(time) && sameSecret(signature, this.#sign(fields.join(':'), Number(time))),
      'The key was not issued with this secret, or has been changed',
    );
    return new DefaultToken(key, Number(time), information.join(':'));
  }

  setServerSecret(serverSecret: string): void {
    this.#serverSecret = serverSecret;
  }

  /** 32 by default. */
  @Takes(Number)
  setPseudoRandomNumberBytes(pseudoRandomNumberBytes: number): void {
    requireWhole(pseudoRandomNumberBytes, 'pseudoRandomNumberBytes', 0);
    this.#randomBytes = pseudoRandomNumberBytes;
  }

  /** A second secret: the time of issue, modulo this number, is signed too. */
  @Takes(Number)
  setServerInteger(serverInteger: number): void {
    Assert.isTrue(Number.isInteger(serverInteger) && serverInteger !== 0, 'serverInteger must be a whole number other than 0');
    this.#serverInteger = serverInteger;
  }

  afterPropertiesSet(): void {
    this.#secretAt(0);
  }

  #secretAt(time: number): string {
    Assert.hasText(this.#serverSecret, 'The token service has no secret: call setServerSecret()');
    Assert.notNull(this.#serverInteger, 'The token service has no server integer: call setServerInteger()');
    return `${this.#serverSecret}:${time % this.#serverInteger}`;
  }

  #sign(content: string, time: number): string {
    return createHash('sha512')
      .update(utf8Of(`${content}:${this.#secretAt(time)}`))
      .digest('hex');
  }
}
